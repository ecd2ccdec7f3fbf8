package dev.dross.engine.change;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.store.ProcessLock;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.ast.ItemList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Writes the {@code dross:allow} comments that take hotspots out of the loss. A comment cannot
 * change what compiles, so no gate runs; it goes through the journal, and can be undone.
 */
@Internal
public final class Dismissal {
  private Dismissal() {}

  /**
   * {@code hotspots} are those of {@code workspace}, whose files must still be as it read them.
   * Returns warnings.
   */
  public static List<String> land(
      Path root, Workspace workspace, List<Hotspot> hotspots, String reason) {
    String words = reason.replaceAll("[\\s\\p{Cc}\\p{Cf}]+", " ").strip();
    if (words.isEmpty()) {
      throw DrossException.input(
          "usage", "a dismissal needs a reason", "say why the code is right as it is");
    }
    Map<RepoPath, List<Hotspot>> byFile =
        hotspots.stream().collect(groupingBy(Hotspot::file, TreeMap::new, Collectors.toList()));
    Journal journal = new Journal(root);
    try (ProcessLock _ = journal.lock()) {
      List<String> warnings = new ArrayList<>();
      journal.rollBack().ifPresent(restored -> warnings.addAll(restored.summary()));
      List<Swap> swaps =
          byFile.entrySet().stream()
              .map(
                  file ->
                      swap(new WorkTree(root), workspace, file.getKey(), file.getValue(), words))
              .toList();
      journal.begin(swaps, "");
      try {
        swaps.forEach(swap -> warnings.addAll(journal.land(swap)));
        journal.commit();
      } finally {
        // After a commit there is nothing to roll back.
        journal.rollBack().ifPresent(restored -> warnings.addAll(restored.warnings()));
      }
      return warnings;
    }
  }

  private static Swap swap(
      WorkTree tree, Workspace workspace, RepoPath file, List<Hotspot> hotspots, String reason) {
    String before = tree.read(file).orElse("");
    SourceText source = workspace.text(file);
    if (!before.equals(source.slice(0, source.length()))) {
      throw DrossException.refusal(
          "stale", file + " has changed since it was scored", "score again, and then dismiss it");
    }
    SyntaxTree syntax = SyntaxTree.parse(source);
    if (!syntax.problems().isEmpty()) {
      throw DrossException.refusal(
          "unparsed",
          file + " has a syntax error, so it is not edited",
          "correct line " + syntax.problems().getFirst().line() + " first");
    }
    Map<Decl, String> dimensions =
        hotspots.stream()
            .sorted(Comparator.comparing(Hotspot::dimension))
            .collect(
                groupingBy(
                    Hotspot::decl,
                    LinkedHashMap::new,
                    Collectors.mapping(hotspot -> hotspot.dimension().id(), joining(", "))));
    List<Edit> edits =
        dimensions.entrySet().stream()
            .map(
                entry ->
                    comment(
                        syntax, entry.getKey(), "dross:allow(" + entry.getValue() + ") " + reason))
            .sorted(Comparator.comparingInt(edit -> edit.span().start()))
            .toList();
    String lineEnd = before.contains("\r\n") ? "\r\n" : "\n";
    String after =
        Edit.apply(
            before,
            edits.stream()
                .map(edit -> new Edit(edit.span(), edit.text().replace("\n", lineEnd)))
                .toList());
    return new Swap(file, before, after, after, Map.of(), null, false);
  }

  /**
   * On a line of its own above the item and its docs. For a whole file it is an inner comment,
   * above the first item.
   */
  private static Edit comment(SyntaxTree syntax, Decl item, String text) {
    SourceText source = syntax.source();
    int start =
        item.isFileModule()
            ? ItemList.of(syntax).members().getFirst().startWithDocs()
            : item.item().extent().whole().start();
    String indent = source.indentAt(start);
    boolean startsLine =
        source.slice(source.lineSpan(source.lineOf(start)).start(), start).isBlank();
    return Edit.insert(
        start,
        (startsLine ? "" : "\n" + indent)
            + (item.isFileModule() ? "//! " : "// ")
            + text
            + "\n"
            + indent);
  }
}
