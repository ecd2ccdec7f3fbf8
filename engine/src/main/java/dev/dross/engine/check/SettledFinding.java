package dev.dross.engine.check;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.lint.Level;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.model.ConfirmedFinding;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Levels;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A finding of any tool, with its level settled.
 *
 * @param item null in a file that is not Rust
 */
public record SettledFinding(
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
  public record Own(ConfirmedFinding confirmed) implements Origin {}

  /** Clippy, rustc or another of cargo's tools. */
  public record Told(Diagnostic diagnostic) implements Origin {}

  /**
   * What is under the reported paths, by file and line. Where both have a finding, ours stands for
   * Clippy's.
   */
  public static List<SettledFinding> in(
      Workspace workspace, Predicate<RepoPath> reported, LevelTable levels, Foreign foreign) {
    List<SettledFinding> all = new ArrayList<>();
    Set<String> mirrored = new HashSet<>();
    for (ConfirmedFinding confirmed : workspace.confirmedFindings(levels)) {
      if (reported.test(confirmed.file())) {
        SettledFinding own = of(confirmed);
        all.add(own);
        mirrored.add(confirmed.file() + Rule.CLIPPY + own.lint.clippy() + own.line);
      }
    }
    for (Diagnostic told : foreign.diagnostics()) {
      // An error elsewhere is the reason why Clippy has nothing to say here.
      if ((reported.test(told.file()) || (told.isError() && !told.code().startsWith(Rule.CLIPPY)))
          && !mirrored.contains(told.file() + told.code() + told.line())) {
        of(told, foreign.about(told), workspace, levels).ifPresent(all::add);
      }
    }
    all.sort(Comparator.comparing(SettledFinding::file).thenComparingInt(SettledFinding::line));
    return List.copyOf(all);
  }

  static SettledFinding of(ConfirmedFinding confirmed) {
    return new SettledFinding(
        confirmed.rule().about(),
        confirmed.level(),
        confirmed.file(),
        confirmed.finding().line(),
        confirmed.finding().message(),
        confirmed.item(),
        new Own(confirmed));
  }

  private static Optional<SettledFinding> of(
      Diagnostic told, Rule.About lint, Workspace workspace, LevelTable levels) {
    Decl module = workspace.files().get(told.file());
    boolean isLint = !told.code().matches("(E\\d+)?");
    boolean silenced =
        isLint
            && module != null
            && Levels.at(module, told.region().span().start()).stream()
                .anyMatch(directive -> directive.comment() && lint.answersTo(directive.name()));
    Level given = told.isError() ? Level.DENY : Level.WARN;
    Level level = isLint ? levels.finish(levels.of(lint).orElse(given)) : given;
    return silenced || level == Level.ALLOW
        ? Optional.empty()
        : Optional.of(
            new SettledFinding(
                lint,
                level,
                told.file(),
                told.line(),
                told.message(),
                module == null ? null : module.innermost(told.region().span()),
                new Told(told)));
  }
}
