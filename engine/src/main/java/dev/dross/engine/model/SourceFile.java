package dev.dross.engine.model;

import dev.dross.engine.facts.FileFacts;
import dev.dross.engine.lint.Directive;
import dev.dross.engine.source.RepoPath;

/**
 * A Rust file and its facts.
 *
 * @param test whether all of it is test code, by its target or by the {@code mod} that names it
 * @param loose whether no {@code mod} leads to it, so that its place was inferred from its path
 * @param declaredAt the offset of that {@code mod} in its own file, or {@link Directive#WHOLE_FILE}
 */
public record SourceFile(
    RepoPath path, FileFacts facts, boolean test, boolean loose, int declaredAt) {
  /** Its lines of production code. */
  public int codeLines() {
    return test || facts.generated() ? 0 : facts.codeLines().cardinality();
  }
}
