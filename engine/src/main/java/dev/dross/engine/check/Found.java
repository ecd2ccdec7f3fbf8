package dev.dross.engine.check;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.lint.Level;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.model.ConfirmedFinding;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Findings;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A finding of any tool, with its level settled.
 *
 * @deprecated it is now {@link SettledFinding}
 */
@Deprecated
public record Found(
    Rule.About lint,
    Level level,
    RepoPath file,
    int line,
    String message,
    @Nullable Decl item,
    Origin origin) {
  /** Where it came from. */
  public sealed interface Origin {}

  /** A built-in rule or a pack. */
  public record Own(Findings.Placed placed) implements Origin {}

  /** Clippy, rustc or another of cargo's tools. */
  public record Told(Diagnostic diagnostic) implements Origin {}

  public static List<Found> in(
      Workspace workspace, Predicate<RepoPath> reported, LevelTable levels, Foreign foreign) {
    return SettledFinding.in(workspace, reported, levels, foreign).stream().map(Found::of).toList();
  }

  public SettledFinding renamed() {
    SettledFinding.Origin source =
        switch (origin) {
          case Own(Findings.Placed placed) -> new SettledFinding.Own(placed.renamed());
          case Told(Diagnostic diagnostic) -> new SettledFinding.Told(diagnostic);
        };
    return new SettledFinding(lint, level, file, line, message, item, source);
  }

  private static Found of(SettledFinding settled) {
    Origin origin =
        switch (settled.origin()) {
          case SettledFinding.Own(ConfirmedFinding confirmed) ->
              new Own(Findings.Placed.of(confirmed));
          case SettledFinding.Told(Diagnostic diagnostic) -> new Told(diagnostic);
        };
    return new Found(
        settled.lint(),
        settled.level(),
        settled.file(),
        settled.line(),
        settled.message(),
        settled.item(),
        origin);
  }
}
