package dev.dross.engine.change.structure;

import static java.util.stream.Collectors.toMap;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.cargo.Rustfmt;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Fix;
import dev.dross.engine.evidence.Standing;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.refactor.Rewrite;
import dev.dross.engine.refactor.naming.NameBook;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.source.Edit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Gives a helper another name. Its own is found nowhere else in its crate, so the text of the edits
 * is all that has to change.
 */
public final class Renaming {
  private Renaming() {}

  /** Renames in a candidate that has compiled already, for the files of {@code assessment}. */
  public record InCandidate(Assessor assessor, Assessment assessment, Runner runner) {
    /** {@code taken} are the names of the other helpers that are planned. */
    public Candidate rename(Candidate candidate, String old, String name, List<String> taken) {
      Workspace workspace = assessment.workspace();
      List<Decl> functions =
          Stream.concat(
                  Stream.of(candidate.line()),
                  candidate.helpers().stream().map(Candidate.Helper::line))
              .map(line -> Targets.functionAt(workspace, candidate.file(), line))
              .distinct()
              .toList();
      Rewrite rewrite =
          new Rewrite(
              candidate.recipe(),
              functions,
              candidate.summary(),
              candidate.fixes().stream().collect(toMap(Fix::file, Fix::edits)),
              candidate.helpers().stream()
                  .map(part -> new Rewrite.Part(part.name(), part.line(), part.endLine()))
                  .toList());
      Restructuring.Outcome renamed =
          new Restructuring.Outcome(List.of(one(rewrite, old, name, taken, workspace)));
      Standing standing = Standing.of(assessment, assessor.project().root());
      return new StructuralCandidates(
              assessor,
              assessment,
              standing,
              runner,
              new Rustfmt(runner, assessor.project().root()))
          .before(List.of(), renamed, true)
          .getFirst();
    }
  }

  public static void requireIdentifier(String name) {
    if (!NameBook.isIdentifier(name)) {
      throw DrossException.input(
          "usage",
          "`" + name + "` cannot name a function",
          "give a name in snake case, like parse_headers");
    }
  }

  /** Fails on a name that no helper has, and on a new one that is taken. */
  static List<Rewrite> all(List<Rewrite> rewrites, Map<String, String> names, Workspace workspace) {
    List<Rewrite> renamed = rewrites;
    for (Map.Entry<String, String> pair : new TreeMap<>(names).entrySet()) {
      List<String> known =
          renamed.stream()
              .flatMap(rewrite -> rewrite.parts().stream())
              .map(Rewrite.Part::name)
              .distinct()
              .toList();
      if (!known.contains(pair.getKey())) {
        throw DrossException.input(
            "unknown_helper",
            "no helper is called `" + pair.getKey() + "`",
            known.isEmpty()
                ? "this plan has no helpers; name lines as FILE:START:END=NAME"
                : "the helpers are: " + Words.some(known, 12));
      }
      renamed =
          renamed.stream()
              .map(
                  rewrite ->
                      rewrite.parts().stream().anyMatch(part -> part.name().equals(pair.getKey()))
                          ? one(rewrite, pair.getKey(), pair.getValue(), known, workspace)
                          : rewrite)
              .toList();
    }
    return renamed;
  }

  private static Rewrite one(
      Rewrite rewrite, String old, String name, List<String> known, Workspace workspace) {
    requireFree(name, rewrite.functions(), known, workspace);
    return new Rewrite(
        rewrite.recipe(),
        rewrite.functions(),
        rewrite.summary().replace("`" + old + "`", "`" + name + "`"),
        rewrite.edits().entrySet().stream()
            .collect(toMap(Map.Entry::getKey, own -> edits(own.getValue(), old, name))),
        rewrite.parts().stream()
            .map(
                part ->
                    part.name().equals(old)
                        ? new Rewrite.Part(name, part.line(), part.endLine())
                        : part)
            .toList());
  }

  /** {@code helpers} are the names of the other helpers that are planned. */
  public static void requireFree(
      String name, List<Decl> functions, List<String> helpers, Workspace workspace) {
    requireIdentifier(name);
    NameBook book = new NameBook(workspace);
    boolean isTaken =
        helpers.contains(name)
            || functions.stream()
                .anyMatch(
                    function ->
                        !book.isFree(name, function, book)
                            || Rust.matches(
                                workspace
                                    .text(function.file().path())
                                    .slice(function.item().extent().whole()),
                                "(let (mut )?|[(,|] ?)" + name + "\\b"));
    if (isTaken) {
      throw DrossException.input(
          "name_taken",
          "the name `" + name + "` is taken in this crate",
          "give another; a helper may not share the name of any item, macro or called method there");
    }
  }

  /** Its definition, its calls, its import, and a place where it is handed on as a function. */
  public static List<Edit> edits(List<Edit> edits, String old, String name) {
    Pattern use = Pattern.compile("\\b" + old + "(?=\\(|<|::<)|(?<=::)" + old + "(?=;)");
    return edits.stream()
        .map(
            edit ->
                new Edit(
                    edit.span(),
                    edit.text().matches("(Self::|, )?" + old + "(, )?")
                        ? edit.text().replace(old, name)
                        : use.matcher(edit.text()).replaceAll(name)))
        .toList();
  }
}
