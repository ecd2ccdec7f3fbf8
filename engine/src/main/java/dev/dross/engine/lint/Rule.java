package dev.dross.engine.lint;

import dev.dross.engine.source.Warning;
import dev.dross.engine.syntax.Kind;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A lint, built in or from a pack. One whose findings carry an edit is a recipe. The rules of dross
 * itself are written as a {@link NodeRule} or a {@link FileRule}.
 */
public interface Rule {
  /** What the names of Clippy's lints start with. */
  String CLIPPY = "clippy::";

  /**
   * What a rule is.
   *
   * @param name a pack's rule is {@code pack::rule}
   * @param tier 0 has no fix; 1 may be queued automatically; 2 needs a person or evidence
   * @param clippy the Clippy lint that it mirrors, or nothing
   * @param before code that it finds, or nothing
   * @param after what to write instead, or nothing
   */
  record About(
      String name,
      Category category,
      int tier,
      String clippy,
      String summary,
      String before,
      String after) {
    /** Whether a flag, a setting or a comment that says {@code typed} means this lint. */
    public boolean answersTo(String typed) {
      if (typed.startsWith(CLIPPY)) {
        String bare = typed.substring(CLIPPY.length());
        return !clippy.isEmpty() && (bare.equals(clippy) || isIn(bare));
      }
      return typed.equals(name)
          || isIn(typed)
          || typed.equals(clippy)
          || name.endsWith("::" + typed)
          || name.startsWith(typed + "::");
    }

    private boolean isIn(String group) {
      return group.equals(category.id())
          || (group.equals("all") && category.defaultLevel() != Level.ALLOW);
    }
  }

  About about();

  /** The kind of node that {@link #check} is called on, outside test code. */
  Kind kind();

  void check(RustFile code, int node, Consumer<Finding> found);

  /**
   * Whether it finds more than the Clippy lint that it mirrors. Levels meant for Clippy can then
   * only silence it.
   */
  default boolean overreaches() {
    return false;
  }

  /**
   * Why it was given up in this process, if it was. Its findings are then incomplete, and dropped.
   */
  default Optional<Warning> stopped() {
    return Optional.empty();
  }
}
