package dev.dross.engine.lint;

import dev.dross.engine.Internal;
import dev.dross.engine.syntax.Kind;
import java.util.function.Consumer;

/** A rule that looks at a whole file at once. It must leave out test code itself. */
@Internal
public interface FileRule extends Rule {
  @Override
  default Kind kind() {
    return Kind.SOURCE_FILE;
  }

  void check(RustFile code, Reporter report);

  @Override
  default void check(RustFile code, int root, Consumer<Finding> found) {
    check(code, new Reporter(this, found));
  }
}
