package dev.dross.engine.pack;

import dev.dross.engine.Words;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.TreeQuery;
import dev.dross.engine.syntax.ast.Node;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One predicate of a query, ready to judge matches. */
record Check(String capture, boolean negated, boolean any, Judge judge) {
  private static final Pattern NAME =
      Pattern.compile("(any-(?!of))?(not-)?(eq|match|any-of|has-ancestor|has-parent)\\?");
  private static final List<String> KNOWN =
      List.of(
          "eq?",
          "not-eq?",
          "match?",
          "not-match?",
          "any-of?",
          "not-any-of?",
          "has-ancestor?",
          "not-has-ancestor?",
          "has-parent?",
          "not-has-parent?");

  /** Whether one captured span passes. */
  interface Judge {
    boolean passes(SyntaxTree tree, Span span, TreeQuery.Captured match);
  }

  /** Throws {@link IllegalArgumentException}, with the reason, if the predicate cannot be used. */
  static Check of(TreeQuery.Test test, Map<String, List<String>> options) {
    Matcher name = NAME.matcher(test.name());
    if (!name.matches()) {
      throw new IllegalArgumentException(
          "there is no such predicate; did you mean `#" + Words.nearest(test.name(), KNOWN) + "`?");
    }
    List<TreeQuery.Argument> arguments = test.arguments();
    if (arguments.size() < 2 || !arguments.getFirst().isCapture()) {
      throw new IllegalArgumentException("it needs a capture, and then what to compare that with");
    }
    TreeQuery.Argument second = arguments.get(1);
    List<String> values =
        arguments.stream()
            .skip(1)
            .flatMap(argument -> new Template(argument.text()).expand(options).stream())
            .toList();
    Judge judge =
        switch (name.group(3)) {
          case "match" -> matching(values);
          case "has-ancestor" -> under(arguments.getFirst().text(), values, Integer.MAX_VALUE);
          case "has-parent" -> under(arguments.getFirst().text(), values, 1);
          default ->
              second.isCapture()
                  ? (tree, span, match) ->
                      match.spans().getOrDefault(second.text(), List.of()).stream()
                          .anyMatch(
                              other -> tree.source().slice(other).equals(tree.source().slice(span)))
                  : (tree, span, _) -> values.contains(tree.source().slice(span));
        };
    return new Check(
        arguments.getFirst().text(), name.group(2) != null, name.group(1) != null, judge);
  }

  boolean accepts(SyntaxTree tree, TreeQuery.Captured match) {
    Stream<Span> spans = match.spans().getOrDefault(capture, List.of()).stream();
    Predicate<Span> passes = span -> judge.passes(tree, span, match) != negated;
    return any ? spans.anyMatch(passes) : spans.allMatch(passes);
  }

  /** RE2 takes linear time, so no expression can run away. */
  private static Judge matching(List<String> expressions) {
    try {
      var patterns = expressions.stream().map(com.google.re2j.Pattern::compile).toList();
      return (tree, span, _) ->
          patterns.stream().anyMatch(pattern -> pattern.matcher(tree.source().slice(span)).find());
    } catch (com.google.re2j.PatternSyntaxException e) {
      throw new IllegalArgumentException(
          "`" + e.getPattern() + "` is not a regex: " + e.getDescription(), e);
    }
  }

  private static Judge under(String capture, List<String> kinds, int levels) {
    for (String kind : kinds) {
      if (!SyntaxTree.grammarNames().contains(kind)) {
        throw new IllegalArgumentException(
            "there is no kind of node `"
                + kind
                + "`; did you mean `"
                + Words.nearest(kind, SyntaxTree.grammarNames())
                + "`?");
      }
    }
    return (tree, span, match) ->
        around(tree, span, match.symbols().get(capture))
            .limit(levels)
            .anyMatch(node -> kinds.contains(node.grammarName()));
  }

  /**
   * The nodes around a capture, innermost first. Of several with its span, it is the one with its
   * symbol.
   */
  private static Stream<Node> around(SyntaxTree tree, Span span, @Nullable Integer symbol) {
    Node node = Node.at(tree, span.start());
    for (Node parent = node.parent(); parent != null; parent = parent.parent()) {
      boolean tooSmall = !node.span().contains(span);
      boolean isTwin = parent.span().equals(span) && !Objects.equals(symbol, node.symbol());
      if (!tooSmall && !isTwin) {
        break;
      }
      node = parent;
    }
    return node.ancestors().skip(node.span().equals(span) ? 1 : 0);
  }
}
