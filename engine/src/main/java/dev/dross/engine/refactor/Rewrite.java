package dev.dross.engine.refactor;

import dev.dross.engine.model.Decl;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a refactoring does.
 *
 * @param functions those that it changes; the first is the one that it is listed under
 * @param edits by file. Only a merge changes more than one.
 * @param parts the lines of the first function's file that become helpers, in source order
 */
public record Rewrite(
    String recipe,
    List<Decl> functions,
    String summary,
    Map<RepoPath, List<Edit>> edits,
    List<Part> parts) {
  /** Lines of today's text, and the helper that they become. */
  public record Part(String name, int line, int endLine) {}

  public Rewrite {
    edits = Collections.unmodifiableMap(new TreeMap<>(edits));
  }

  /** For one file. */
  public Rewrite(
      String recipe, List<Decl> functions, String summary, List<Edit> edits, List<Part> parts) {
    this(recipe, functions, summary, Map.of(functions.getFirst().file().path(), edits), parts);
  }

  public Decl item() {
    return functions.getFirst();
  }

  public RepoPath file() {
    return item().file().path();
  }

  public List<Edit> editsIn(RepoPath file) {
    return edits.getOrDefault(file, List.of());
  }

  public Rewrite withEdits(RepoPath file, List<Edit> other) {
    Map<RepoPath, List<Edit>> all = new HashMap<>(edits);
    all.put(file, other);
    return new Rewrite(recipe, functions, summary, all, parts);
  }
}
