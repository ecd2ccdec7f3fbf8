package dev.dross.engine.brief;

import dev.dross.engine.cargo.Runner;
import dev.dross.engine.cargo.Tool;
import dev.dross.engine.change.Eval;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Journal;
import dev.dross.engine.check.Foreign;
import dev.dross.engine.check.Posture;
import dev.dross.engine.check.Row;
import dev.dross.engine.check.SettledFinding;
import dev.dross.engine.evidence.Grade;
import dev.dross.engine.evidence.Standing;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.lint.Level;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.loss.ItemLossRow;
import dev.dross.engine.loss.Snapshot;
import dev.dross.engine.store.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;

/** What {@code map} says. {@code next} holds commands, the most useful first. */
public record Overview(
    String schema,
    double compositeLoss,
    String band,
    long codeLines,
    Posture security,
    Standing.Summary evidence,
    List<Gate> gates,
    List<Snapshot.HotspotRow> hotspots,
    List<Row> findings,
    List<String> next,
    List<ItemLossRow> items) {
  public Overview(
      String schema,
      double compositeLoss,
      String band,
      long codeLines,
      Posture security,
      Standing.Summary evidence,
      List<Gate> gates,
      List<Snapshot.HotspotRow> hotspots,
      List<Row> findings,
      List<String> next) {
    this(
        schema,
        compositeLoss,
        band,
        codeLines,
        security,
        evidence,
        gates,
        hotspots,
        findings,
        next,
        List.of());
  }

  private static final int WORST = 5;

  /** {@code available} goes by the files and the path alone, since looking runs nothing. */
  public record Gate(String name, boolean available, boolean on) {}

  public static Overview of(Assessor assessor, Assessment assessment, Runner runner) {
    Path root = assessor.project().root();
    Standing standing = Standing.of(assessment, root);
    Posture posture = Posture.of(assessment.workspace(), assessment.reported());
    List<SettledFinding> found =
        SettledFinding.in(
            assessment.workspace(),
            assessment.reported(),
            assessor.policy().lintDebt().table(),
            Foreign.NONE);
    Comparator<SettledFinding> gravest =
        Comparator.comparing(SettledFinding::level)
            .reversed()
            .thenComparing(one -> one.lint().category());
    boolean builds =
        standing.grade() != Grade.NONE && runner.find(Tool.CARGO.program()).isPresent();
    GateOptions options = GateOptions.of(Settings.of(root));
    List<Gate> gates =
        List.of(
            new Gate("check", builds, true),
            new Gate("clippy", builds && runner.find(Tool.CLIPPY.program()).isPresent(), true),
            new Gate(
                "tests",
                builds
                    && assessment.workspace().decls().stream()
                        .anyMatch(decl -> decl.isTest() && decl.kind() == ItemKind.FUNCTION),
                options.test()),
            new Gate("evals", Files.exists(Eval.usualFile(root)), false));
    List<String> next = new ArrayList<>();
    BiConsumer<Boolean, String> advise =
        (wanted, command) ->
            next.addAll(wanted ? List.of(command + assessor.project().asArgument()) : List.of());
    advise.accept(Journal.isPending(root), "dross undo");
    advise.accept(posture.high() > 0, "dross audit");
    advise.accept(found.stream().anyMatch(one -> one.level() == Level.DENY), "dross lint");
    advise.accept(
        builds
            && (!standing.grade().reaches(Grade.TESTED)
                || standing.summary().lapsedFunctions() > 0),
        "dross evidence");
    advise.accept(builds && standing.grade() == Grade.TESTED, "dross evidence --include-coverage");
    advise.accept(builds && found.stream().anyMatch(one -> one.lint().tier() > 0), "dross review");
    advise.accept(!assessment.hotspots().isEmpty(), "dross heatmap");
    return new Overview(
        "dross.map/1",
        assessment.composite(),
        assessment.band().label(),
        Math.round(assessment.codeLines()),
        posture,
        standing.summary(),
        gates,
        assessment.hotspots().stream()
            .limit(WORST)
            .map(hotspot -> Snapshot.HotspotRow.of(hotspot, assessment))
            .toList(),
        Row.quoting(found.stream().sorted(gravest).limit(WORST).toList(), assessment.workspace()),
        List.copyOf(next),
        assessment.items().stream()
            .limit(WORST)
            .map(item -> ItemLossRow.of(item, assessment))
            .toList());
  }
}
