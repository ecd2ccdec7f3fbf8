package dev.dross.cli.catalogue;

import dev.dross.cli.automate.AgentCommand;
import dev.dross.cli.automate.Contract;
import dev.dross.cli.automate.ReapCommand;
import dev.dross.cli.automate.SchemaCommand;
import dev.dross.cli.automate.ServeCommand;
import dev.dross.cli.automate.WatchCommand;
import dev.dross.cli.change.RecipesCommand;
import dev.dross.cli.change.UndoCommand;
import dev.dross.cli.check.EvalCommand;
import dev.dross.cli.check.LintCatalogue;
import dev.dross.cli.check.PackSteps;
import dev.dross.cli.look.HeatmapCommand;
import dev.dross.cli.look.ListCommand;
import dev.dross.cli.look.TrendCommand;
import dev.dross.cli.setup.CompletionsCommand;
import dev.dross.cli.write.ItemsCommand;
import dev.dross.cli.write.OutlineCommand;
import dev.dross.cli.write.Reply;
import dev.dross.engine.DrossException;
import dev.dross.engine.Failure;
import dev.dross.engine.Words;
import dev.dross.engine.brief.Checkup;
import dev.dross.engine.brief.Explanation;
import dev.dross.engine.brief.Overview;
import dev.dross.engine.brief.Scorecard;
import dev.dross.engine.brief.Setup;
import dev.dross.engine.change.Autopilot;
import dev.dross.engine.change.CacheUsage;
import dev.dross.engine.change.Decisions;
import dev.dross.engine.change.Packet;
import dev.dross.engine.change.Plan;
import dev.dross.engine.change.Report;
import dev.dross.engine.check.Audit;
import dev.dross.engine.check.LintReport;
import dev.dross.engine.compiler.Calls;
import dev.dross.engine.evidence.Evidence;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.loss.Snapshot;
import dev.dross.engine.loss.SnapshotDiff;
import dev.dross.engine.optimize.Ledger;
import dev.dross.engine.session.Agents;
import dev.dross.engine.session.Extracting;
import dev.dross.engine.session.Inspecting;
import dev.dross.engine.session.Optimizing;
import dev.dross.serve.Schemas;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Every kind of JSON document, by the name in its {@code schema}, with the record that it is
 * written from.
 */
public final class JsonKinds {
  public static final Map<String, Class<?>> ALL =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("agent-eval", Optimizing.Evaluation.class),
              Map.entry("agents", Agents.Listing.class),
              Map.entry("ledger", Ledger.class),
              Map.entry("optimize", Optimizing.Optimized.class),
              Map.entry("register", Agents.Registered.class),
              Map.entry("spec", Agents.Specified.class),
              Map.entry("trace", Agents.Invoked.class),
              Map.entry("apply", Report.class),
              Map.entry("audit", Audit.class),
              Map.entry("autopilot", Autopilot.Log.class),
              Map.entry("cache", CacheUsage.class),
              Map.entry("completions", CompletionsCommand.Script.class),
              Map.entry("contract", Contract.class),
              Map.entry("diff", SnapshotDiff.class),
              Map.entry("dimensions", ListCommand.Listing.class),
              Map.entry("doctor", Checkup.class),
              Map.entry("error", Failure.Warned.class),
              Map.entry("eval", EvalCommand.Results.class),
              Map.entry("evidence", Evidence.class),
              Map.entry("explain", Explanation.class),
              Map.entry("extract", Extracting.Extracted.class),
              Map.entry("guide", AgentCommand.Text.class),
              Map.entry("calls", Calls.class),
              Map.entry("layout", Inspecting.Layouts.class),
              Map.entry("mir", Inspecting.Mir.class),
              Map.entry("heatmap", HeatmapCommand.Heatmap.class),
              Map.entry("init", Setup.class),
              Map.entry("items", ItemsCommand.Listing.class),
              Map.entry("lint", LintReport.class),
              Map.entry("lints", LintCatalogue.Listing.class),
              Map.entry("map", Overview.class),
              Map.entry("outline", OutlineCommand.Result.class),
              Map.entry("pack", PackSteps.Made.class),
              Map.entry("pack-test", PackSteps.Tested.class),
              Map.entry("packet", Packet.class),
              Map.entry("plan", Plan.class),
              Map.entry("policy", Policy.class),
              Map.entry("reap", ReapCommand.Reaped.class),
              Map.entry("recipes", RecipesCommand.Listing.class),
              Map.entry("review", Decisions.class),
              Map.entry("schemas", SchemaCommand.Listing.class),
              Map.entry("scorecard", Scorecard.class),
              Map.entry("serve", ServeCommand.Serving.class),
              Map.entry("skelebuild", Reply.Sent.class),
              Map.entry("snapshot", Snapshot.class),
              Map.entry("tree", PackSteps.Tree.class),
              Map.entry("trend", TrendCommand.Trend.class),
              Map.entry("undo", UndoCommand.Undone.class),
              Map.entry("version", Version.class),
              Map.entry("watch", WatchCommand.Watching.class)));

  /**
   * The kinds that are printed with the warnings of their use case, which their records do not
   * hold.
   */
  private static final Set<String> WARNED =
      Set.of(
          "agent-eval",
          "optimize",
          "register",
          "spec",
          "trace",
          "calls",
          "layout",
          "mir",
          "diff",
          "eval",
          "evidence",
          "extract",
          "items",
          "map",
          "outline",
          "review",
          "scorecard",
          "trend");

  private JsonKinds() {}

  public static String id(String kind) {
    return "dross." + kind + "/1";
  }

  /** Takes a bare kind, or its whole id. */
  public static JsonNode schema(String typed) {
    String kind = typed.replaceFirst("^dross\\.(.*)/1$", "$1");
    Class<?> type = ALL.get(kind);
    if (type == null) {
      throw DrossException.input(
          "unknown_kind",
          "there is no kind of document `" + typed + "`",
          "did you mean `"
              + Words.nearest(kind, ALL.keySet())
              + "`? For the list, run: dross schema");
    }
    ObjectNode schema = Schemas.ofOutput(type).put("title", id(kind));
    schema.withObject("/properties/schema").put("const", id(kind));
    if (WARNED.contains(kind)) {
      schema
          .withObject("/properties/warnings")
          .put("type", "array")
          .putObject("items")
          .put("type", "string");
    }
    return schema;
  }
}
