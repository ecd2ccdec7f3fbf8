package dev.dross.engine.facts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.Internal;
import dev.dross.engine.lint.Directive;
import dev.dross.engine.lint.Finding;
import dev.dross.engine.lint.Rules;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Warning;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.MacroCode;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * All that dross knows about one file without looking at another.
 *
 * @param generated whether its first lines say that a tool wrote it
 * @param test whether it opens with {@code #![cfg(test)]}
 * @param codeLines the lines on which a token of non-test code starts; never modified
 * @param items in source order, so a parent comes before its children
 * @param initializers the code in the values of statics and constants, by the offset of their
 *     signatures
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
    List<SyntaxTree.Problem> problems,
    Links links,
    Map<Integer, FunctionFacts> initializers,
    @Internal Fingerprints fingerprints) {
  public FileFacts(
      boolean generated,
      boolean test,
      BitSet codeLines,
      List<Item> items,
      List<Import> imports,
      Mentions mentions,
      List<Finding> findings,
      List<Directive> directives,
      List<SyntaxTree.Problem> problems) {
    this(
        generated,
        test,
        codeLines,
        items,
        imports,
        mentions,
        findings,
        directives,
        problems,
        Links.EMPTY,
        Map.of(),
        Fingerprints.of(
            items.hashCode(),
            Fingerprints.mix(items.hashCode(), problems.hashCode()),
            items,
            imports,
            Links.EMPTY));
  }

  /** The facts of a file's content, with the findings of the built-in rules. */
  public static FileFacts of(SourceText source) {
    return of(source, Rules.BUILT_IN);
  }

  public static FileFacts of(SourceText source, Rules rules) {
    SyntaxTree tree = SyntaxTree.parse(source);
    BitSet test = TestCode.nodes(tree);
    SyntaxTree opened = MacroCode.open(tree, test);
    BitSet openedTest = opened.equals(tree) ? test : TestCode.nodes(opened);
    ItemReader items = new ItemReader(opened, openedTest);
    List<Finding> findings =
        new ArrayList<>(rules.findings(tree, test, importedPaths(items.imports())));
    if (!opened.equals(tree)) {
      findings.addAll(rules.findingsInMacros(opened, openedTest, findings));
    }
    List<SyntaxTree.Problem> problems = new ArrayList<>(tree.problems());
    if (!source.encoding().equals(UTF_8)) {
      problems.add(
          new SyntaxTree.Problem(
              1,
              Warning.OTHER_ENCODING + source.encoding().name() + ". Save it as UTF-8 for rustc"));
    }
    Links links = Links.of(tree, test);
    boolean generated = GeneratedMark.isIn(tree);
    List<Directive> directives = Directive.of(opened, openedTest);
    long content = ContentHash.checksums(source.bytes());
    boolean commentsCount =
        generated || !problems.isEmpty() || directives.stream().anyMatch(Directive::comment);
    return new FileFacts(
        generated,
        test.get(0),
        codeLines(tree, test),
        items.items(),
        items.imports(),
        Mentions.of(tree, test),
        List.copyOf(findings),
        directives,
        List.copyOf(problems),
        links,
        items.initializers(),
        Fingerprints.of(
            content,
            commentsCount ? content : CodeHash.of(tree, findings),
            items.items(),
            items.imports(),
            links));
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
}
