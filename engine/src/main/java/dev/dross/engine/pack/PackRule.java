package dev.dross.engine.pack;

import dev.dross.engine.lint.Finding;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.lint.RustFile;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Span;
import dev.dross.engine.source.Warning;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.TreeQuery;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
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
    implements Rule {
  /** The capture that is reported, and that a fix replaces. */
  static final String FINDING = "finding";

  @Override
  public Kind kind() {
    return Kind.SOURCE_FILE;
  }

  @Override
  public void check(RustFile code, int root, Consumer<Finding> found) {
    SyntaxTree tree = code.tree();
    Set<Span> seen = new HashSet<>();
    for (TreeQuery.Captured match : query.matches(code.target())) {
      Span span = whole(match, FINDING).orElse(null);
      if (span != null
          && checks.get(match.pattern()).stream().allMatch(check -> check.accepts(tree, match))
          && !code.test().get(tree.nodeAt(span.start()))
          && seen.add(span)) {
        UnaryOperator<String> values =
            name ->
                whole(match, name)
                    .map(tree.source()::slice)
                    .orElseGet(() -> String.join(", ", options.getOrDefault(name, List.of())));
        List<Edit> edits =
            fix.map(text -> text.fill(values))
                .filter(
                    text ->
                        !text.equals(tree.source().slice(span)) && keepsComments(tree, span, text))
                .map(text -> List.of(new Edit(span, text)))
                .orElse(List.of());
        found.accept(
            new Finding(
                about.name(),
                tree.source().lineOf(span.start()),
                span,
                message.fill(values).replaceAll("\\s+", " ").strip(),
                edits,
                List.of()));
      }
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
