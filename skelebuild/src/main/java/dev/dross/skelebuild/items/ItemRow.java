package dev.dross.skelebuild.items;

import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import java.util.List;

/** An item as {@code items} lists it. */
public record ItemRow(String kind, String path, RepoPath file, int line) {
  /** Those under a project's paths that a search accepts. */
  public static List<ItemRow> in(Project project, Codebase code, ItemSearch search) {
    return code.items()
        .filter(decl -> project.reports(decl.file().path()) && search.accepts(decl, code))
        .map(
            decl ->
                new ItemRow(decl.kind().keyword(), decl.path(), decl.file().path(), decl.line()))
        .toList();
  }
}
