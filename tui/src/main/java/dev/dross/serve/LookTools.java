package dev.dross.serve;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.dross.engine.brief.Overview;
import dev.dross.engine.check.Foreign;
import dev.dross.engine.check.LintReport;
import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.Level;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.loss.History;
import dev.dross.engine.loss.Snapshot;
import dev.dross.engine.loss.SnapshotDiff;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.source.RepoPath;
import dev.dross.skelebuild.Place;
import dev.dross.skelebuild.excerpt.Outline;
import dev.dross.skelebuild.items.Codebase;
import dev.dross.skelebuild.items.Finder;
import dev.dross.skelebuild.items.ItemRow;
import dev.dross.skelebuild.items.ItemSearch;
import dev.dross.skelebuild.items.Query;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The tools that only read. */
final class LookTools {
  static final String PATH = "A folder or file, from the root. Empty for all that is served.";
  static final int PAGE = 20;
  private static final int TEXT_PAGE = 200;

  static final List<AgentTool<?>> ALL =
      List.of(
          new AgentTool<>(
              "map",
              Effect.READS,
              "Loss, security, evidence, the worst findings and what to do next. Start here.",
              new Whole(""),
              LookTools::map),
          new AgentTool<>(
              "hotspots",
              Effect.READS,
              "What causes the structural loss, largest first, each with its reason and fix.",
              new Hotspots("", "", 0, PAGE),
              LookTools::hotspots),
          new AgentTool<>(
              "diff",
              Effect.READS,
              "How the loss has moved since a revision. Stop when it has converged.",
              new Diff("", "HEAD", 0, PAGE),
              LookTools::diff),
          new AgentTool<>(
              "items",
              Effect.READS,
              "Finds items by words in their name, signature or docs.",
              new Items("", "", false, 0, PAGE),
              LookTools::items),
          new AgentTool<>(
              "outline",
              Effect.READS,
              "Signatures and docs without bodies, as lines of Markdown.",
              new Skeleton("", "", false, 0, TEXT_PAGE),
              LookTools::outline),
          new AgentTool<>(
              "lint",
              Effect.READS,
              "The findings of the built-in rules and the project's packs.",
              new Lints("", "", 0, PAGE),
              LookTools::lint));

  private LookTools() {}

  record Whole(@JsonPropertyDescription(PATH) String path) {}

  record Hotspots(
      @JsonPropertyDescription(PATH) String path,
      @JsonPropertyDescription("Only this dimension, such as bloat.") String dimension,
      int offset,
      int limit) {}

  record Diff(
      @JsonPropertyDescription(PATH) String path,
      @JsonPropertyDescription("A revision against the work tree, or A..B.") String git,
      int offset,
      int limit) {}

  record Items(
      @JsonPropertyDescription(PATH) String path,
      @JsonPropertyDescription("Words with | between.") String search,
      boolean withPrivate,
      int offset,
      int limit) {}

  record Skeleton(
      @JsonPropertyDescription(PATH) String path,
      @JsonPropertyDescription("An item's path. Empty for all under `path`.") String target,
      boolean withPrivate,
      int offset,
      int limit) {}

  record Lints(
      @JsonPropertyDescription(PATH) String path,
      @JsonPropertyDescription("Only what is new since this revision.") String since,
      int offset,
      int limit) {}

  private record Brief(
      String lint,
      Category category,
      Level level,
      RepoPath file,
      int line,
      int column,
      String message,
      boolean hasFix) {}

  private static Object map(Confines confines, Whole asked) {
    Assessor assessor = confines.at(asked.path());
    return Overview.of(assessor, assessor.assess(FactsReader.Progress.NONE), confines.runner());
  }

  private static Page hotspots(Confines confines, Hotspots asked) {
    Optional<Dimension> only =
        Optional.of(asked.dimension()).filter(name -> !name.isEmpty()).map(Dimension::named);
    Assessment assessment = confines.at(asked.path()).assess(FactsReader.Progress.NONE);
    return Page.of(
        Map.of("composite_loss", assessment.composite(), "band", assessment.band().label()),
        assessment.hotspots().stream()
            .filter(hotspot -> only.map(hotspot.dimension()::equals).orElse(true))
            .map(hotspot -> Snapshot.HotspotRow.of(hotspot, assessment))
            .toList(),
        asked.offset(),
        asked.limit());
  }

  private static Page diff(Confines confines, Diff asked) {
    SnapshotDiff diff = new History(confines.at(asked.path())).compare(asked.git()).diff();
    return Page.of(
        Map.of(
            "before",
            diff.before(),
            "after",
            diff.after(),
            "delta",
            diff.delta(),
            "converged",
            diff.converged()),
        diff.items(),
        asked.offset(),
        asked.limit());
  }

  private static Page items(Confines confines, Items asked) {
    Assessor assessor = confines.at(asked.path());
    return Page.of(
        Map.of(),
        ItemRow.in(
            assessor.project(),
            new Codebase(assessor.scan(), "", assessor.reader()),
            ItemSearch.usual(asked.search(), asked.withPrivate(), false)),
        asked.offset(),
        asked.limit());
  }

  private static Page outline(Confines confines, Skeleton asked) {
    Assessor assessor = confines.at(asked.path());
    Finder finder = new Finder(assessor.project(), assessor.reader(), confines.environment());
    Function<Boolean, ItemSearch> search =
        withTests -> ItemSearch.usual("", asked.withPrivate(), withTests);
    Outline outline =
        asked.target().isEmpty()
            ? Outline.ofPath(assessor.project(), finder.own(), search)
            : Outline.ofItem(
                finder.find(
                    new Query(asked.target(), Place.of(assessor.project()).folder(), false)),
                search);
    return Page.of(Map.of(), outline.markdown().lines().toList(), asked.offset(), asked.limit());
  }

  private static Page lint(Confines confines, Lints asked) {
    LintReport report =
        LintReport.of(
            confines.at(asked.path()),
            new LintReport.Request(
                List.of(),
                Foreign.NONE,
                Optional.of(asked.since()).filter(revision -> !revision.isEmpty())));
    return Page.of(
        Map.of("denied", report.denied(), "warned", report.warned(), "warnings", report.warnings()),
        report.findings().stream()
            .map(
                row ->
                    new Brief(
                        row.lint(),
                        row.category(),
                        row.level(),
                        row.file(),
                        row.line(),
                        row.column(),
                        row.message(),
                        !row.fix().isEmpty()))
            .toList(),
        asked.offset(),
        asked.limit());
  }
}
