package dev.dross.engine.lint;

import dev.dross.engine.Internal;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.ast.Node;
import java.util.List;
import java.util.function.Consumer;

/** Takes one rule's findings. */
@Internal
public final class Reporter {
  private final Rule rule;
  private final Consumer<Finding> found;

  Reporter(Rule rule, Consumer<Finding> found) {
    this.rule = rule;
    this.found = found;
  }

  /** A finding that has no fix. */
  public void finding(Node node, String message) {
    finding(node.line(), node.span(), message, List.of());
  }

  /**
   * A finding that holds only if its conditions do. In a chain of calls, its line is the link's.
   */
  public void finding(
      int line, Span span, String message, List<Edit> fix, Finding.Condition... conditions) {
    found.accept(
        new Finding(
            rule.about().name(), line, span, message, List.copyOf(fix), List.of(conditions)));
  }
}
