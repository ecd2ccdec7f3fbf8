package dev.dross.engine.check;

import dev.dross.engine.lint.Level;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What {@code lint} found. */
public record LintReport(
    String schema, long denied, long warned, List<Row> findings, List<String> warnings) {
  /**
   * What to look for.
   *
   * @param flags levels that go over the settings
   * @param since a revision whose findings are left out
   */
  public record Request(List<LevelTable.Entry> flags, Foreign foreign, Optional<String> since) {}

  public static LintReport of(Assessor assessor, Request request) {
    Workspace workspace = assessor.link(assessor.scan());
    Predicate<RepoPath> reported = assessor.project()::reports;
    LevelTable levels = assessor.policy().lintDebt().table().then(request.flags());
    List<Row> all =
        Row.quoting(SettledFinding.in(workspace, reported, levels, request.foreign()), workspace);
    List<Row> rows =
        request.since().map(revision -> Novelty.since(revision, all, assessor, levels)).orElse(all);
    List<String> warnings =
        new ArrayList<>(workspace.warnings(reported).stream().map(Warning::toString).toList());
    levels.entries().stream()
        .map(LevelTable.Entry::name)
        .distinct()
        .forEach(name -> workspace.rules().unknown(name).ifPresent(warnings::add));
    workspace
        .files()
        .forEach(
            (file, module) ->
                module.file().facts().directives().stream()
                    .filter(
                        directive ->
                            directive.comment()
                                && reported.test(file)
                                && Arrays.stream(Dimension.values())
                                    .noneMatch(
                                        dimension -> dimension.names().contains(directive.name())))
                    .forEach(
                        directive ->
                            workspace
                                .rules()
                                .unknown(directive.name())
                                .ifPresent(
                                    unknown ->
                                        warnings.add(
                                            new Warning(file, directive.line(), unknown)
                                                .toString()))));
    long denied = rows.stream().filter(row -> row.level() == Level.DENY).count();
    return new LintReport("dross.lint/1", denied, rows.size() - denied, rows, warnings);
  }
}
