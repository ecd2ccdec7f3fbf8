package dev.dross.engine.session;

import dev.dross.engine.change.Clippy;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.check.Audit;
import dev.dross.engine.check.Foreign;
import dev.dross.engine.check.LintReport;
import dev.dross.engine.check.SettledFinding;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.model.Workspace;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds what the rules, and other tools, have to say of the code. */
public final class Linting {
  private Linting() {}

  /**
   * What to look for.
   *
   * @param levels those that go over the settings
   * @param imports cargo's JSON diagnostics, made elsewhere
   * @param clippy how to build, if Clippy is to run
   * @param since a revision whose findings are left out
   */
  public record Request(
      List<LevelTable.Entry> levels,
      List<Import> imports,
      Optional<GateOptions> clippy,
      Optional<String> since) {
    /** The built-in rules and the packs alone. */
    public static Request ownRules(Optional<String> since) {
      return new Request(List.of(), List.of(), Optional.empty(), since);
    }
  }

  /** {@code origin} names the text in errors. */
  public record Import(String origin, String text) {}

  /** What Clippy said, and the source that it said it of. */
  public record ClippyRun(Workspace seen, Foreign said) {
    /** What it said of the files that are still the same in {@code now}. */
    public Foreign stillTrueOf(Workspace now) {
      return said.within(file -> Arrays.equals(seen.text(file).bytes(), now.text(file).bytes()));
    }
  }

  public static Answer<LintReport> report(Session session, Request request) {
    return session.answer(
        notices -> {
          Foreign foreign = Foreign.NONE;
          for (Import given : request.imports()) {
            foreign =
                foreign.and(
                    Foreign.parse(
                        given.text(), given.origin(), session.project(), session.runner()));
          }
          if (request.clippy().isPresent()) {
            foreign = foreign.and(runClippy(session, request.levels(), request.clippy().get()));
          }
          LintReport report =
              LintReport.of(
                  session.assessor(),
                  new LintReport.Request(request.levels(), foreign, request.since()));
          notices.remark(report.warnings());
          notices.ifApplyIsPending(session.root());
          return report;
        });
  }

  /** Clippy alone, for a caller that keeps its findings while the source changes. */
  public static Answer<ClippyRun> clippy(Session session, GateOptions options) {
    return session.answer(
        notices -> {
          Assessor assessor = session.assessor();
          Workspace seen = assessor.link(assessor.scan());
          notices.aboutFiles(seen.warnings(session.project()::reports));
          return new ClippyRun(seen, runClippy(session, List.of(), options));
        });
  }

  /** The findings in code that is scored already. */
  public static List<SettledFinding> findingsIn(
      Session session, Assessment assessment, Foreign foreign) {
    return SettledFinding.in(
        assessment.workspace(),
        assessment.reported(),
        session.policy().lintDebt().table(),
        foreign);
  }

  /** {@code projectPolicy} is a Markdown list of the project's own rules. */
  public static Answer<Audit> audit(Session session, Optional<Path> projectPolicy) {
    return session.answer(
        notices -> {
          Audit audit = Audit.of(session.assessor(), projectPolicy);
          notices.aboutFiles(audit.warnings());
          notices.ifApplyIsPending(session.root());
          return audit;
        });
  }

  private static Foreign runClippy(
      Session session, List<LevelTable.Entry> levels, GateOptions options) {
    session.report(new Progress.RunningClippy());
    return Clippy.lint(
        session.quietAssessor(),
        session.policy().lintDebt().table().then(levels),
        options,
        session.runner());
  }
}
