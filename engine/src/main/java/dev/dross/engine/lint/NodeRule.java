package dev.dross.engine.lint;

import dev.dross.engine.Internal;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.ast.Flow;
import dev.dross.engine.syntax.ast.Node;
import java.util.List;
import java.util.function.Consumer;

/** A rule that looks at one sort of node, through its typed view. */
@Internal
public abstract class NodeRule<N extends Node> implements Rule {
  private final Kind kind;
  private final Class<N> view;

  /** The rule is shown the nodes of {@code kind} that have this view, outside test code. */
  protected NodeRule(Kind kind, Class<N> view) {
    this.kind = kind;
    this.view = view;
  }

  @Override
  public final Kind kind() {
    return kind;
  }

  protected abstract void check(N node, Reporter report);

  @Override
  public final void check(RustFile code, int id, Consumer<Finding> found) {
    Node node = Node.of(code.tree(), id);
    if (view.isInstance(node)) {
      check(
          view.cast(node), new Reporter(this, finding -> found.accept(withSafeFix(finding, node))));
    }
  }

  /** A macro may use its arguments as text, so code inside one is reported and not fixed. */
  private static Finding withSafeFix(Finding finding, Node node) {
    Node parent = node.parent();
    return finding.edits().isEmpty() || parent == null || !Flow.isInMacro(parent)
        ? finding
        : new Finding(
            finding.rule(),
            finding.line(),
            finding.span(),
            finding.message(),
            List.of(),
            finding.conditions());
  }
}
