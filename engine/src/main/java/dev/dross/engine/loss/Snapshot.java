package dev.dross.engine.loss;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.facts.Complexity;
import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.FunctionFacts;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Warning;
import dev.dross.engine.store.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An assessment as plain data: what {@code analyze} prints and {@code diff} reads. The compact form
 * leaves out the functions, types and modules.
 *
 * @param hotspotCount how many there are, where {@code hotspots} may be cut short
 */
public record Snapshot(
    String schema,
    double compositeLoss,
    String band,
    long codeLines,
    @Nullable Metrics metrics,
    List<DimensionRow> dimensions,
    @Nullable List<FunctionRow> functions,
    @Nullable List<TypeRow> types,
    @Nullable List<ModuleRow> modules,
    int hotspotCount,
    List<HotspotRow> hotspots,
    List<Warning> warnings,
    Integer scoring,
    @Nullable Double size,
    Boolean exact) {
  public static final String SCHEMA = "dross.snapshot/1";

  /**
   * Dimensions are named by strings here, so that a snapshot with a newer one can still be read.
   */
  public record DimensionRow(String name, double score, double loss, double penalty) {
    public DimensionRow {
      requireNonNull(name, "dimensions.name");
    }
  }

  /** A function with a body; {@code complexity} is the cognitive one. */
  public record FunctionRow(
      String path,
      RepoPath file,
      int line,
      int endLine,
      int lines,
      int complexity,
      int cyclomatic,
      int nesting,
      boolean test,
      boolean generated,
      @Nullable Integer size) {
    public FunctionRow(
        String path,
        RepoPath file,
        int line,
        int endLine,
        int lines,
        int complexity,
        int cyclomatic,
        int nesting,
        boolean test,
        boolean generated) {
      this(
          path,
          file,
          line,
          endLine,
          lines,
          complexity,
          cyclomatic,
          nesting,
          test,
          generated,
          lines);
    }
  }

  /** A struct, enum or union. */
  public record TypeRow(String path, RepoPath file, int line, double stateLog2, boolean test) {}

  /** A module and the modules that it calls. */
  public record ModuleRow(String path, RepoPath file, List<String> calls, boolean test) {}

  /** A hotspot; {@code share} is its fraction of the composite. */
  public record HotspotRow(
      String path,
      RepoPath file,
      int line,
      String dimension,
      double loss,
      double share,
      double penalty,
      String detail) {
    public HotspotRow {
      requireNonNull(path, "hotspots.path");
      requireNonNull(file, "hotspots.file");
      requireNonNull(dimension, "hotspots.dimension");
    }

    public static HotspotRow of(Hotspot hotspot, Assessment assessment) {
      return new HotspotRow(
          hotspot.path(),
          hotspot.file(),
          hotspot.line(),
          hotspot.dimension().id(),
          hotspot.loss(),
          assessment.share(hotspot.loss()),
          hotspot.penalty(),
          hotspot.detail());
    }
  }

  public Snapshot {
    requireNonNull(dimensions, "dimensions");
    requireNonNull(hotspots, "hotspots");
    warnings = Objects.requireNonNullElse(warnings, List.of());
    scoring = Objects.requireNonNullElse(scoring, 1);
    exact = Objects.requireNonNullElse(exact, false);
  }

  /** For a snapshot of today's scoring, whose size is taken to be its lines. */
  public Snapshot(
      String schema,
      double compositeLoss,
      String band,
      long codeLines,
      Metrics metrics,
      List<DimensionRow> dimensions,
      @Nullable List<FunctionRow> functions,
      @Nullable List<TypeRow> types,
      @Nullable List<ModuleRow> modules,
      int hotspotCount,
      List<HotspotRow> hotspots,
      List<Warning> warnings) {
    this(
        schema,
        compositeLoss,
        band,
        codeLines,
        metrics,
        dimensions,
        functions,
        types,
        modules,
        hotspotCount,
        hotspots,
        warnings,
        Assessment.SCORING,
        null,
        false);
  }

  /** Everything. */
  public static Snapshot of(Assessment assessment) {
    States states = new States(assessment.workspace().types());
    ModuleGraph graph = new ModuleGraph(assessment.workspace().calls());
    List<FunctionRow> functions = new ArrayList<>();
    List<TypeRow> types = new ArrayList<>();
    List<ModuleRow> modules = new ArrayList<>();
    assessment
        .decls()
        .forEach(
            decl -> {
              RepoPath file = decl.file().path();
              switch (decl.item().detail()) {
                case FunctionFacts function when function.hasBody() ->
                    functions.add(row(decl, function));
                case Detail.Shape _ ->
                    types.add(
                        new TypeRow(
                            decl.path(), file, decl.line(), states.of(decl), decl.isTest()));
                case Detail.Mod _ ->
                    modules.add(
                        new ModuleRow(
                            decl.path(),
                            file,
                            graph.called(decl).stream().map(Decl::path).distinct().toList(),
                            decl.isTest()));
                default -> {}
              }
            });
    Snapshot summary = compact(assessment, Integer.MAX_VALUE);
    return new Snapshot(
        SCHEMA,
        summary.compositeLoss,
        summary.band,
        summary.codeLines,
        summary.metrics,
        summary.dimensions,
        functions,
        types,
        modules,
        summary.hotspotCount,
        summary.hotspots,
        summary.warnings,
        summary.scoring,
        summary.size,
        summary.exact);
  }

  /** The totals and the {@code top} largest hotspots. */
  public static Snapshot compact(Assessment assessment, int top) {
    return new Snapshot(
        SCHEMA,
        assessment.composite(),
        assessment.band().label(),
        Math.round(assessment.codeLines()),
        Metrics.of(assessment),
        assessment.scores().stream()
            .map(
                score ->
                    new DimensionRow(
                        score.dimension().id(), score.score(), score.loss(), score.penalty()))
            .toList(),
        null,
        null,
        null,
        assessment.hotspots().size(),
        assessment.hotspots().stream()
            .limit(top)
            .map(hotspot -> HotspotRow.of(hotspot, assessment))
            .toList(),
        assessment.warnings(),
        Assessment.SCORING,
        assessment.size(),
        assessment.workspace().isExact());
  }

  public Snapshot withWarnings(List<Warning> all) {
    return new Snapshot(
        schema,
        compositeLoss,
        band,
        codeLines,
        metrics,
        dimensions,
        functions,
        types,
        modules,
        hotspotCount,
        hotspots,
        all,
        scoring,
        size,
        exact);
  }

  public static Snapshot read(Path file) {
    return Json.readVersioned(
        file, SCHEMA, Snapshot.class, "make one with: dross analyze --json > snapshot.json");
  }

  private static FunctionRow row(Decl decl, FunctionFacts function) {
    Complexity complexity = function.complexity();
    return new FunctionRow(
        decl.path(),
        decl.file().path(),
        decl.line(),
        decl.item().endLine(),
        function.outline().lines(),
        complexity.cognitive(),
        complexity.cyclomatic(),
        complexity.nesting(),
        decl.isTest(),
        decl.file().facts().generated(),
        function.logic().size());
  }
}
