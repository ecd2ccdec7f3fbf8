package dev.dross.engine.change.structure;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.refactor.Merge;
import dev.dross.engine.refactor.Remove;
import dev.dross.engine.refactor.Rewrite;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/**
 * Builds all attempts together, again and again, until the build has nothing new to say. An attempt
 * that is complained of is repaired, written in another way, or given up.
 */
final class Prover {
  /** Lints about wording, whose own suggestions cannot change what the code does. */
  private static final Pattern REPAIRED =
      Pattern.compile(
          "unused_(mut|imports|parens|braces)|clippy::(needless_(borrow|return|lifetimes|question_mark|option_as_deref)|let_and_return"
              + "|explicit_auto_deref|redundant_field_names|op_ref|borrow_deref_ref|collapsible_(else_)?if|redundant_closure|unused_unit"
              + "|useless_asref|question_mark|needless_borrows_for_generic_args|elidable_lifetime_names)");

  private final Workshop workshop;
  private final Workspace workspace;
  private final List<Attempt> attempts;
  private final BiConsumer<Rewrite, Declined> refusals;
  private final Map<RepoPath, Patchwork> files = new TreeMap<>();

  /** Of two attempts that clash, the earlier stays. */
  Prover(
      Workshop workshop,
      Workspace workspace,
      List<Attempt> attempts,
      BiConsumer<Rewrite, Declined> refusals) {
    this.workshop = workshop;
    this.workspace = workspace;
    this.attempts = new ArrayList<>(attempts);
    this.refusals = refusals;
  }

  List<Rewrite> prove(List<Diagnostic> baseline, boolean byClippy, Meanwhile meanwhile) {
    boolean changed = true;
    while (changed && !attempts.isEmpty()) {
      Map<RepoPath, Optional<String>> texts = texts();
      List<Diagnostic> complaints =
          Diagnostic.introduced(
              baseline, meanwhile.during(rewrites(), () -> workshop.diagnostics(texts, byClippy)));
      Map<Attempt, List<Diagnostic>> byAttempt = new LinkedHashMap<>();
      for (Diagnostic complaint : complaints) {
        blamed(complaint)
            .forEach(
                attempt ->
                    byAttempt.computeIfAbsent(attempt, _ -> new ArrayList<>()).add(complaint));
      }
      byAttempt.forEach(this::answer);
      changed = !byAttempt.isEmpty();
    }
    return rewrites();
  }

  private List<Rewrite> rewrites() {
    return attempts.stream().map(Attempt::rewrite).toList();
  }

  private Map<RepoPath, Optional<String>> texts() {
    Map<RepoPath, List<Attempt>> byFile = new TreeMap<>();
    for (Attempt attempt : List.copyOf(attempts)) {
      Set<RepoPath> changed = attempt.rewrite().edits().keySet();
      if (changed.stream()
          .anyMatch(file -> clashes(attempt, file, byFile.getOrDefault(file, List.of())))) {
        drop(
            attempt,
            new Declined(
                attempt.rewrite().item().line(), "another candidate changes the same code"));
      } else {
        changed.forEach(file -> byFile.computeIfAbsent(file, _ -> new ArrayList<>()).add(attempt));
      }
    }
    files.clear();
    byFile.forEach((file, own) -> files.put(file, new Patchwork(file, workspace.text(file), own)));
    Map<RepoPath, Optional<String>> texts = new HashMap<>();
    files.forEach((file, patchwork) -> texts.put(file, Optional.of(patchwork.text())));
    return texts;
  }

  private static boolean clashes(Attempt attempt, RepoPath file, List<Attempt> earlier) {
    return earlier.stream()
        .flatMap(other -> other.rewrite().editsIn(file).stream())
        .anyMatch(edit -> attempt.rewrite().editsIn(file).stream().anyMatch(edit::clashes));
  }

  /** What several attempts leave unused between them is in use again once one of them goes. */
  private List<Attempt> blamed(Diagnostic complaint) {
    List<Attempt> suspects = suspects(complaint);
    return isAboutDisuse(complaint) && !suspects.isEmpty() ? List.of(suspects.getLast()) : suspects;
  }

  private static boolean isAboutDisuse(Diagnostic complaint) {
    return complaint.code().matches("unused_\\w+|dead_code");
  }

  /** The attempt whose code it points at; or else all that could have caused it from afar. */
  private List<Attempt> suspects(Diagnostic complaint) {
    Patchwork file = files.get(complaint.file());
    List<Attempt> inFile =
        attempts.stream()
            .filter(attempt -> attempt.rewrite().edits().containsKey(complaint.file()))
            .toList();
    if (file != null) {
      int offset = complaint.region().span().start();
      Span place = new Span(file.originalOf(offset), file.originalOf(offset));
      Optional<Attempt> owner =
          file.patchAt(offset)
              .map(Patchwork.Patch::owner)
              .or(
                  () ->
                      inFile.stream()
                          .filter(
                              attempt ->
                                  attempt.rewrite().functions().stream()
                                      .anyMatch(
                                          function ->
                                              function.file().path().equals(complaint.file())
                                                  && function
                                                      .item()
                                                      .extent()
                                                      .whole()
                                                      .contains(place)))
                          .findFirst());
      if (owner.isPresent()) {
        return List.of(owner.get());
      }
    }
    List<Attempt> named =
        attempts.stream().filter(attempt -> isNamedBy(attempt, complaint)).toList();
    return !named.isEmpty()
        ? named
        : !inFile.isEmpty() ? inFile : complaint.isError() ? List.copyOf(attempts) : List.of();
  }

  /** What a removed function alone used is now unused, and an error in a macro shows its call. */
  private boolean isNamedBy(Attempt attempt, Diagnostic complaint) {
    Rewrite rewrite = attempt.rewrite();
    if (rewrite.recipe().equals(Remove.RECIPE)
        || (rewrite.recipe().equals(Merge.RECIPE) && isAboutDisuse(complaint))) {
      return rewrite.functions().stream()
          .map(
              function ->
                  workspace.text(function.file().path()).slice(function.item().extent().whole()))
          .anyMatch(text -> isNamedIn(text, complaint));
    }
    return rewrite.parts().stream()
            .anyMatch(part -> Rust.hasWord(complaint.rendered(), part.name()))
        || (complaint.isError()
            && !complaint.file().equals(rewrite.file())
            && complaint.rendered().contains(rewrite.file().name() + ":"));
  }

  private static boolean isNamedIn(String code, Diagnostic complaint) {
    return Pattern.compile("(\\w+)`")
        .matcher(complaint.message())
        .results()
        .anyMatch(name -> Rust.hasWord(code, name.group(1)));
  }

  private void answer(Attempt attempt, List<Diagnostic> complaints) {
    Set<RepoPath> changed = attempt.rewrite().edits().keySet();
    RepoPath path =
        changed.contains(complaints.getFirst().file())
            ? complaints.getFirst().file()
            : changed.iterator().next();
    Patchwork file = requireNonNull(files.get(path));
    List<Diagnostic> grave =
        complaints.stream().filter(complaint -> !isRepairable(attempt, complaint)).toList();
    try {
      Optional<List<Edit>> repaired =
          grave.isEmpty()
              ? file.amended(attempt, repairs(complaints, path, file))
              : Optional.empty();
      if (repaired.isPresent()) {
        attempt.repair(path, repaired.get(), complaints.getFirst());
        return;
      }
      Map<String, Diagnostic> byHelper = new LinkedHashMap<>();
      for (Diagnostic complaint : grave.isEmpty() ? complaints : grave) {
        boolean isFirstKind = complaint.isError() == complaints.getFirst().isError();
        if (isFirstKind) {
          byHelper.putIfAbsent(attempt.blame(complaint, file, workspace.text(path)), complaint);
        }
      }
      attempt.reconsider(byHelper);
    } catch (Declined refusal) {
      drop(attempt, refusal);
    }
  }

  /** An import that two removals leave unused is still needed if only one of them lands. */
  private boolean isRepairable(Attempt attempt, Diagnostic complaint) {
    return REPAIRED.matcher(complaint.code()).matches()
        && !complaint.suggestion().isEmpty()
        && attempt.rewrite().edits().containsKey(complaint.file())
        && suspects(complaint).size() == 1;
  }

  /** One that overlaps an earlier one, or is for another file, waits for the next build. */
  private static List<Edit> repairs(List<Diagnostic> complaints, RepoPath path, Patchwork file) {
    SourceText text = SourceText.of(file.text());
    List<Edit> repairs = new ArrayList<>();
    for (Diagnostic complaint : complaints) {
      if (!complaint.file().equals(path)) {
        continue;
      }
      List<Edit> own =
          complaint.suggestion().stream().map(edit -> withItsLine(edit, text)).toList();
      if (own.stream().noneMatch(edit -> repairs.stream().anyMatch(edit::clashes))) {
        repairs.addAll(own);
      }
    }
    return repairs;
  }

  /** rustc's removal of an import leaves the indentation of its line behind. */
  private static Edit withItsLine(Edit edit, SourceText text) {
    int line = text.lineOf(edit.span().start());
    boolean emptiesLine =
        edit.text().isEmpty()
            && line < text.lineCount()
            && text.line(line).strip().equals(text.slice(edit.span()));
    return emptiesLine
        ? Edit.replace(text.lineSpan(line).start(), text.lineSpan(line + 1).start(), "")
        : edit;
  }

  private void drop(Attempt attempt, Declined refusal) {
    attempts.remove(attempt);
    refusals.accept(attempt.rewrite(), refusal);
  }
}
