package dev.dross.serve.tools;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.dross.engine.brief.Overview;
import dev.dross.engine.check.LintReport;
import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.Level;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.loss.Snapshot;
import dev.dross.engine.loss.SnapshotDiff;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Assessing;
import dev.dross.engine.session.Briefing;
import dev.dross.engine.session.Comparing;
import dev.dross.engine.session.Linting;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.Json;
import dev.dross.serve.Effect;
import dev.dross.skelebuild.items.ItemRow;
import dev.dross.skelebuild.items.ItemSearch;
import dev.dross.skelebuild.session.Browsing;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The tools that only read. */
public final class LookTools {
  static final String PATH = "A folder or file, from the root. Empty for all that is served.";
  static final int PAGE = 20;
  private static final int TEXT_PAGE = 200;

  static final List<ServerTool<?>> ALL =
      List.of(
          new ServerTool<>(
              "map",
              Effect.READS,
              "Loss, security, evidence, the worst findings and what to do next. Start here.",
              new Whole(""),
              LookTools::map),
          new ServerTool<>(
              "hotspots",
              Effect.READS,
              "What causes the structural loss, largest first, each with its reason and fix.",
              new Hotspots("", "", 0, PAGE),
              LookTools::hotspots),
          new ServerTool<>(
              "diff",
              Effect.READS,
              "How the loss has moved since a revision. Stop when it has converged.",
              new Diff("", "HEAD", 0, PAGE),
              LookTools::diff),
          new ServerTool<>(
              "items",
              Effect.READS,
              "Finds items by words in their name, signature or docs.",
              new Items("", "", false, 0, PAGE),
              LookTools::items),
          new ServerTool<>(
              "outline",
              Effect.READS,
              "Signatures and docs without bodies, as lines of Markdown.",
              new Skeleton("", "", false, 0, TEXT_PAGE),
              LookTools::outline),
          new ServerTool<>(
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

  private static Object map(ServedRoot root, Whole asked) {
    Answer<Overview> answer = Briefing.map(root.at(asked.path()));
    return Json.withWarnings(answer.value(), answer.warnings());
  }

  private static Page hotspots(ServedRoot root, Hotspots asked) {
    Optional<Dimension> only = given(asked.dimension()).map(Dimension::named);
    Answer<Assessment> answer = Assessing.workTree(root.at(asked.path()));
    Assessment assessment = answer.value();
    return Page.of(
        answer,
        Map.of("composite_loss", assessment.composite(), "band", assessment.band().label()),
        assessment.hotspotsIn(only).stream()
            .map(hotspot -> Snapshot.HotspotRow.of(hotspot, assessment))
            .toList(),
        asked.offset(),
        asked.limit());
  }

  private static Page diff(ServedRoot root, Diff asked) {
    Answer<SnapshotDiff> answer = Comparing.revisions(root.at(asked.path()), asked.git());
    SnapshotDiff diff = answer.value();
    return Page.of(
        answer,
        Map.of(
            "before",
            diff.before(),
            "after",
            diff.after(),
            "delta",
            diff.delta(),
            "converged",
            diff.converged(),
            "unread",
            diff.unread(),
            "regression",
            diff.regression()),
        diff.items(),
        asked.offset(),
        asked.limit());
  }

  private static Page items(ServedRoot root, Items asked) {
    Answer<List<ItemRow>> answer =
        Browsing.items(
            root.at(asked.path()), ItemSearch.usual(asked.search(), asked.withPrivate(), false));
    return Page.of(answer, Map.of(), answer.value(), asked.offset(), asked.limit());
  }

  private static Page outline(ServedRoot root, Skeleton asked) {
    Answer<Browsing.Outlined> answer =
        Browsing.outline(
            root.at(asked.path()),
            given(asked.target()),
            withTests -> ItemSearch.usual("", asked.withPrivate(), withTests));
    List<String> lines = answer.value().outline().markdown().lines().toList();
    return Page.of(answer, Map.of(), lines, asked.offset(), asked.limit());
  }

  private static Page lint(ServedRoot root, Lints asked) {
    Answer<LintReport> answer =
        Linting.report(root.at(asked.path()), Linting.Request.ownRules(given(asked.since())));
    LintReport report = answer.value();
    return Page.of(
        answer,
        Map.of("denied", report.denied(), "warned", report.warned()),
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

  private static Optional<String> given(String argument) {
    return argument.isEmpty() ? Optional.empty() : Optional.of(argument);
  }
}
