package dev.dross.engine.model;

import dev.dross.engine.lint.Finding;
import dev.dross.engine.lint.Level;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.lint.Uses;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.stream.Stream;

/**
 * A {@link Finding} that is not allowed and whose conditions hold, in the innermost item around it,
 * which it is charged to.
 */
public record ConfirmedFinding(Decl item, Finding finding, Rule rule, Level level) {
  public RepoPath file() {
    return item.file().path();
  }

  /** Its whole fix, with any import that it needs; {@code syntax} is its file's. */
  public List<Edit> edits(Workspace workspace, SyntaxTree syntax) {
    return finding.needsContext() && !hasContext(workspace, item)
        ? Stream.concat(
                finding.edits().stream(),
                Stream.of(Uses.importContext(syntax, finding.span().start())))
            .toList()
        : finding.edits();
  }

  /** Whether anyhow's {@code Context} is in scope in a function. */
  private static boolean hasContext(Workspace workspace, Decl function) {
    boolean unnamed =
        Stream.of(function, function.module())
            .flatMap(scope -> scope.imports().stream())
            .anyMatch(used -> !used.test() && used.path().equals(List.of("anyhow", "Context")));
    return unnamed
        || Stream.of("Context", "_")
            .map(name -> workspace.names().resolve(function, List.of(name), Names.Space.TYPES))
            .anyMatch(
                found -> found.origin().equals("anyhow") && found.foreign().equals("Context"));
  }
}
