package dev.dross.engine.refactor;

import dev.dross.engine.model.Decl;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import java.util.List;

/**
 * What a refactoring does to one file.
 *
 * @param functions those that it changes; the first is the one that it is listed under
 * @param parts the lines that become helpers, in source order
 */
public record Rewrite(
    String recipe, List<Decl> functions, String summary, List<Edit> edits, List<Part> parts) {
  /** Lines of today's text, and the helper that they become. */
  public record Part(String name, int line, int endLine) {}

  public Decl item() {
    return functions.getFirst();
  }

  public RepoPath file() {
    return item().file().path();
  }

  public Rewrite withEdits(List<Edit> other) {
    return new Rewrite(recipe, functions, summary, other, parts);
  }
}
