package dev.dross.engine.facts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.lint.Directive;
import dev.dross.engine.lint.Finding;
import dev.dross.engine.lint.Rules;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Warning;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * All that dross knows about one file without looking at another.
 *
 * @param generated whether its first lines say that a tool wrote it
 * @param test whether it opens with {@code #![cfg(test)]}
 * @param codeLines the lines on which a token of non-test code starts; never modified
 * @param items in source order, so a parent comes before its children
 */
public record FileFacts(
    boolean generated,
    boolean test,
    BitSet codeLines,
    List<Item> items,
    List<Import> imports,
    Mentions mentions,
    List<Finding> findings,
    List<Directive> directives,
    List<SyntaxTree.Problem> problems) {
  private static final int HEADER_LINES = 10;
  private static final Pattern GENERATED =
      Pattern.compile(
          "@generated|do not (edit|modify)\\b(?! (the|an?|any|it|these|self|shared)\\b)|(file|code|module) (is|was|has been) (auto-?|automatically )?generated"
              + "|^\\W*((auto-?|automatically |code |machine[- ])generated\\b|generated (by|from|with|file|code)\\b)",
          Pattern.CASE_INSENSITIVE);

  /** The facts of a file's content, with the findings of the built-in rules. */
  public static FileFacts of(SourceText source) {
    return of(source, Rules.BUILT_IN);
  }

  public static FileFacts of(SourceText source, Rules rules) {
    SyntaxTree tree = SyntaxTree.parse(source);
    BitSet test = TestCode.nodes(tree);
    ItemReader items = new ItemReader(tree, test);
    List<SyntaxTree.Problem> problems = new ArrayList<>(tree.problems());
    if (!source.encoding().equals(UTF_8)) {
      problems.add(
          new SyntaxTree.Problem(
              1,
              Warning.OTHER_ENCODING + source.encoding().name() + ". Save it as UTF-8 for rustc"));
    }
    return new FileFacts(
        isGenerated(tree),
        test.get(0),
        codeLines(tree, test),
        items.items(),
        items.imports(),
        Mentions.of(tree, test),
        rules.findings(tree, test, importedPaths(items.imports())),
        Directive.of(tree, test),
        List.copyOf(problems));
  }

  /** The facts of a file that could not be read. */
  public static FileFacts unreadable(String reason) {
    return new FileFacts(
        false,
        false,
        new BitSet(),
        List.of(),
        List.of(),
        Mentions.NONE,
        List.of(),
        List.of(),
        List.of(new SyntaxTree.Problem(1, "skipped: " + reason)));
  }

  private static Map<String, String> importedPaths(List<Import> imports) {
    Map<String, String> paths = new HashMap<>();
    for (Import used : imports) {
      if (!used.test()) {
        List<String> path = used.path();
        paths.putIfAbsent(
            used.name(),
            String.join("::", path.subList(path.getFirst().isEmpty() ? 1 : 0, path.size())));
      }
    }
    return paths;
  }

  private static BitSet codeLines(SyntaxTree tree, BitSet test) {
    BitSet lines = new BitSet();
    for (int node = test.nextClearBit(1); node < tree.size(); node = test.nextClearBit(node + 1)) {
      if (tree.isLeaf(node) && tree.kind(node) != Kind.SHEBANG) {
        lines.set(tree.line(node));
      }
    }
    return lines;
  }

  /**
   * Looks in the comments above the first item. An item's own docs may well say "do not modify".
   */
  private static boolean isGenerated(SyntaxTree tree) {
    int first = tree.firstChild(0);
    while (tree.kind(first) == Kind.INNER_ATTRIBUTE_ITEM || tree.kind(first) == Kind.SHEBANG) {
      first = tree.next(first);
    }
    int code = first == SyntaxTree.NONE ? Integer.MAX_VALUE : tree.start(first);
    List<String> header =
        tree.comments().stream()
            .takeWhile(comment -> comment.start() < code)
            .flatMap(comment -> tree.source().slice(comment).lines())
            .toList();
    for (int i = 0; i < header.size(); i++) {
      String line = header.get(i);
      boolean isDocs = line.startsWith("//!") ? i > 0 : line.startsWith("/// ");
      // A licence may come first, so the unmistakable marks count anywhere in the header.
      if (line.contains("@generated")
          || line.contains("DO NOT EDIT")
          || (i < HEADER_LINES && !isDocs && GENERATED.matcher(line).find())) {
        return true;
      }
    }
    return false;
  }
}
