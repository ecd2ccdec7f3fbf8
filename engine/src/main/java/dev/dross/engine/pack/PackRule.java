package dev.dross.engine.pack;

import dev.dross.engine.lint.FileRule;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.lint.RustFile;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Span;
import dev.dross.engine.source.Warning;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.TreeQuery;
import dev.dross.engine.syntax.ast.Node;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A rule from a pack.
 *
 * @param checks those of each of the query's patterns
 * @param origin its file, as warnings name it
 */
record PackRule(
    About about,
    TreeQuery query,
    List<List<Check>> checks,
    Template message,
    Optional<Template> fix,
    Map<String, List<String>> options,
    RepoPath origin)
    implements FileRule {
  /** The capture that is reported, and that a fix replaces. */
  static final String FINDING = "finding";

  @Override
  public void check(RustFile code, Reporter report) {
    SyntaxTree tree = code.tree();
    Set<Span> seen = new HashSet<>();
    for (TreeQuery.Captured match : query.matches(code.target())) {
      Span span = whole(match, FINDING).orElse(null);
      if (span == null || !passesChecks(tree, match)) {
        continue;
      }
      if (code.isTest(Node.at(tree, span.start())) || !seen.add(span)) {
        continue;
      }
      UnaryOperator<String> values = name -> valueOf(name, tree, match);
      String text = message.fill(values).replaceAll("\\s+", " ").strip();
      report.finding(tree.source().lineOf(span.start()), span, text, edits(tree, span, values));
    }
  }

  @Override
  public Optional<Warning> stopped() {
    return !query.isStopped()
        ? Optional.empty()
        : Optional.of(
            new Warning(
                origin,
                1,
                "the rule is stopped: on one file its query took over "
                    + TreeQuery.TIME_LIMIT.toSeconds()
                    + " s, or matched in too many ways. Anchor its repeats and wildcards with `.`"));
  }

  private boolean passesChecks(SyntaxTree tree, TreeQuery.Captured match) {
    return checks.get(match.pattern()).stream().allMatch(check -> check.accepts(tree, match));
  }

  /** What a name in a template stands for: a capture, or else an option. */
  private String valueOf(String name, SyntaxTree tree, TreeQuery.Captured match) {
    return whole(match, name)
        .map(tree.source()::slice)
        .orElseGet(() -> String.join(", ", options.getOrDefault(name, List.of())));
  }

  private List<Edit> edits(SyntaxTree tree, Span span, UnaryOperator<String> values) {
    if (fix.isEmpty()) {
      return List.of();
    }
    String text = fix.get().fill(values);
    boolean changes = !text.equals(tree.source().slice(span));
    return changes && keepsComments(tree, span, text) ? List.of(new Edit(span, text)) : List.of();
  }

  private static boolean keepsComments(SyntaxTree tree, Span span, String text) {
    return tree.comments().stream()
        .filter(span::contains)
        .allMatch(comment -> text.contains(tree.source().slice(comment)));
  }

  private static Optional<Span> whole(TreeQuery.Captured match, String capture) {
    return Optional.ofNullable(match.spans().get(capture))
        .map(
            spans ->
                new Span(
                    spans.getFirst().start(),
                    Math.max(spans.getFirst().end(), spans.getLast().end())));
  }
}
