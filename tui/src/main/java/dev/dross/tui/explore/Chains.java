package dev.dross.tui.explore;

import dev.dross.engine.loss.Frame;
import java.util.List;

/**
 * Folds each chain of only children into one frame, such as {@code csv::Reader::next}, to save
 * rows.
 */
final class Chains {
  static final String JOINT = "::";

  private Chains() {}

  /** The root keeps its row. */
  static Frame folded(Frame root) {
    return copy(root, root.name());
  }

  /** Whether it is the last row, which names a dimension and not code. */
  static boolean isDimension(Frame frame) {
    return frame.key().startsWith("#", frame.key().lastIndexOf('\n') + 1);
  }

  private static Frame fold(Frame outer) {
    Frame inner = outer;
    String name = outer.name();
    while (inner.decl() != null
        && inner.children().size() == 1
        && !isDimension(inner.children().getFirst())) {
      inner = inner.children().getFirst();
      name += JOINT + inner.name();
    }
    return copy(inner, name);
  }

  private static Frame copy(Frame frame, String name) {
    List<Frame> children = frame.children().stream().map(Chains::fold).toList();
    int height = 1 + children.stream().mapToInt(Frame::height).max().orElse(0);
    return new Frame(
        frame.key(),
        name,
        frame.decl(),
        frame.loss(),
        frame.leading(),
        frame.hotspots(),
        children,
        height);
  }
}
