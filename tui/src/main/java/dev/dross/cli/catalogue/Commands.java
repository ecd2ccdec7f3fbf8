package dev.dross.cli.catalogue;

import static java.util.stream.Collectors.joining;

import dev.dross.cli.automate.AgentCommand;
import dev.dross.cli.automate.ExplainCommand;
import dev.dross.cli.automate.McpCommand;
import dev.dross.cli.automate.ReapCommand;
import dev.dross.cli.automate.SchemaCommand;
import dev.dross.cli.automate.ScorecardCommand;
import dev.dross.cli.automate.ServeCommand;
import dev.dross.cli.automate.WatchCommand;
import dev.dross.cli.change.ApplyPlanCommand;
import dev.dross.cli.change.AutopilotCommand;
import dev.dross.cli.change.EvolveCommand;
import dev.dross.cli.change.ExtractCommand;
import dev.dross.cli.change.ImproveCommand;
import dev.dross.cli.change.PlanCommand;
import dev.dross.cli.change.RecipesCommand;
import dev.dross.cli.change.ReviewCommand;
import dev.dross.cli.change.UndoCommand;
import dev.dross.cli.check.AuditCommand;
import dev.dross.cli.check.DoctorCommand;
import dev.dross.cli.check.EvalCommand;
import dev.dross.cli.check.EvidenceCommand;
import dev.dross.cli.check.LintCommand;
import dev.dross.cli.check.PackSteps;
import dev.dross.cli.look.AnalyzeCommand;
import dev.dross.cli.look.CallsCommand;
import dev.dross.cli.look.DiffCommand;
import dev.dross.cli.look.ExploreCommand;
import dev.dross.cli.look.HeatmapCommand;
import dev.dross.cli.look.LayoutCommand;
import dev.dross.cli.look.ListCommand;
import dev.dross.cli.look.MapCommand;
import dev.dross.cli.look.MirCommand;
import dev.dross.cli.look.PolicyCommand;
import dev.dross.cli.look.TrendCommand;
import dev.dross.cli.optimize.InvokeCommand;
import dev.dross.cli.optimize.OptimizeCommand;
import dev.dross.cli.optimize.RegisterCommand;
import dev.dross.cli.optimize.SpecCommand;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.cli.setup.CacheCommand;
import dev.dross.cli.setup.CompletionsCommand;
import dev.dross.cli.setup.InitCommand;
import dev.dross.cli.write.ItemsCommand;
import dev.dross.cli.write.OutlineCommand;
import dev.dross.cli.write.SkelebuildCommand;
import dev.dross.engine.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Every command. A lambda, unlike a method reference, loads its class only when it is run. */
public final class Commands {
  public static final Catalogue ALL =
      new Catalogue(
          "dross",
          List.of(
              new Catalogue.Entry(
                  "Look",
                  "explore",
                  "Browse the loss as a flamegraph (the default)",
                  () -> new ExploreCommand()),
              new Catalogue.Entry(
                  "Look",
                  "analyze",
                  "Score the code: a summary, or a JSON snapshot",
                  () -> new AnalyzeCommand()),
              new Catalogue.Entry(
                  "Look",
                  "heatmap",
                  "Rank the hotspots, each with its reason",
                  () -> new HeatmapCommand()),
              new Catalogue.Entry(
                  "Look", "diff", "Compare two snapshots or revisions", () -> new DiffCommand()),
              new Catalogue.Entry(
                  "Look", "trend", "Plot the loss over commits", () -> new TrendCommand()),
              new Catalogue.Entry(
                  "Look",
                  "list",
                  "Explain each dimension and how to lower it",
                  () -> new ListCommand()),
              new Catalogue.Entry(
                  "Look", "policy", "Print the thresholds and weights", () -> new PolicyCommand()),
              new Catalogue.Entry(
                  "Look",
                  "map",
                  "Sum up loss, security and evidence, and say what to do next",
                  () -> new MapCommand()),
              new Catalogue.Entry(
                  "Look",
                  "calls",
                  "List a function's callers and callees",
                  () -> new CallsCommand()),
              new Catalogue.Entry(
                  "Look",
                  "mir",
                  "Show a function as the compiler sees it: types, calls, drops and panics",
                  () -> new MirCommand()),
              new Catalogue.Entry(
                  "Look",
                  "layout",
                  "List types by size, with their padding and field offsets",
                  () -> new LayoutCommand()),
              new Catalogue.Entry(
                  "Check",
                  "lint",
                  "Report the findings of built-in rules, packs and Clippy",
                  () -> new LintCommand()),
              new Catalogue.Entry(
                  "Check",
                  "audit",
                  "List secrets, unsafe code and boundaries with the outside",
                  () -> new AuditCommand()),
              new Catalogue.Entry(
                  "Check",
                  "evidence",
                  "Measure how well the code is tested",
                  () -> new EvidenceCommand()),
              new Catalogue.Entry(
                  "Check", "eval", "Run the project's behaviour commands", () -> new EvalCommand()),
              new Catalogue.Entry(
                  "Check",
                  "doctor",
                  "Say what is installed and what is missing",
                  () -> new DoctorCommand()),
              new Catalogue.Entry(
                  "Change", "review", "Approve fixes one by one", () -> new ReviewCommand()),
              new Catalogue.Entry(
                  "Change",
                  "plan",
                  "List candidate fixes, and save them as a plan",
                  () -> new PlanCommand()),
              new Catalogue.Entry(
                  "Change",
                  "apply-plan",
                  "Validate a plan's candidates, and land them",
                  () -> new ApplyPlanCommand()),
              new Catalogue.Entry(
                  "Change",
                  "extract",
                  "Make some lines into a function",
                  () -> new ExtractCommand()),
              new Catalogue.Entry(
                  "Change",
                  "improve",
                  "Plan and run the allowed fixes in one step",
                  () -> new ImproveCommand()),
              new Catalogue.Entry(
                  "Change",
                  "autopilot",
                  "Run the allowed fixes until none is left",
                  () -> new AutopilotCommand()),
              new Catalogue.Entry(
                  "Change",
                  "evolve",
                  "Run the autopilot within a time budget",
                  () -> new EvolveCommand()),
              new Catalogue.Entry(
                  "Change", "undo", "Revert the last apply or run", () -> new UndoCommand()),
              new Catalogue.Entry(
                  "Change", "recipes", "List the fixes", () -> new RecipesCommand()),
              new Catalogue.Entry(
                  "Write",
                  "skelebuild",
                  "Build a Markdown document from items, hunks and notes",
                  () -> new SkelebuildCommand()),
              new Catalogue.Entry(
                  "Write", "items", "List and search items", () -> new ItemsCommand()),
              new Catalogue.Entry(
                  "Write",
                  "outline",
                  "Print the API skeleton: docs, without bodies",
                  () -> new OutlineCommand()),
              new Catalogue.Entry(
                  "Automate",
                  "watch",
                  "Keep the analysis warm on a Unix socket",
                  () -> new WatchCommand()),
              new Catalogue.Entry(
                  "Automate", "reap", "Stop a running watch", () -> new ReapCommand()),
              new Catalogue.Entry(
                  "Automate",
                  "mcp",
                  "Serve tools to a coding agent over MCP",
                  () -> new McpCommand()),
              new Catalogue.Entry(
                  "Automate",
                  "serve",
                  "Serve the same tools over HTTP, on this machine only",
                  () -> new ServeCommand()),
              new Catalogue.Entry(
                  "Automate",
                  "agent",
                  "Print the guide and the contract for coding agents",
                  () -> new AgentCommand()),
              new Catalogue.Entry(
                  "Automate",
                  "scorecard",
                  "Put the map, the plan and the recipes in one document",
                  () -> new ScorecardCommand()),
              new Catalogue.Entry(
                  "Automate",
                  "explain",
                  "Say what a saved artifact means",
                  () -> new ExplainCommand()),
              new Catalogue.Entry(
                  "Automate",
                  "schema",
                  "Print the JSON Schema of a kind of output",
                  () -> new SchemaCommand()),
              new Catalogue.Entry(
                  "Optimize",
                  "register",
                  "Find an LLM agent in the source, and give it a name",
                  () -> new RegisterCommand()),
              new Catalogue.Entry(
                  "Optimize",
                  "spec",
                  "Write a starter policy, spec and dataset for an agent",
                  () -> new SpecCommand()),
              new Catalogue.Entry(
                  "Optimize", "invoke", "Run an agent once", () -> new InvokeCommand()),
              new Catalogue.Entry(
                  "Optimize",
                  "optimize",
                  "Find an edit to an agent's prompt that scores better",
                  () -> new OptimizeCommand()),
              new Catalogue.Entry(
                  "Set up",
                  "init",
                  "Write a commented dross.toml and a starter eval spec",
                  () -> new InitCommand()),
              new Catalogue.Entry(
                  "Set up", "cache", "Show or clear the build cache", () -> new CacheCommand()),
              new Catalogue.Entry(
                  "Set up",
                  "completions",
                  "Print a completion script for bash, zsh or fish",
                  () -> new CompletionsCommand())));

  private Commands() {}

  /** The commands below a command, if it has any. */
  public static Optional<Catalogue> under(String command) {
    return switch (command) {
      case "skelebuild" -> Optional.of(SkelebuildCommand.STEPS);
      case "lint" -> Optional.of(PackSteps.STEPS);
      case "agent" -> Optional.of(AgentCommand.STEPS);
      case "cache" -> Optional.of(CacheCommand.STEPS);
      default -> Optional.empty();
    };
  }

  /** Every command's parser, with those below it as subcommands. It loads them all. */
  public static CommandLine tree(Output output) {
    CommandLine top = new CommandLine(CommandSpec.create().name("dross"));
    for (Catalogue.Entry entry : ALL.entries()) {
      String name = entry.names().getFirst();
      CommandLine parser = ALL.parser(entry, new Output(output.shell)).setCommandName(name);
      under(name)
          .ifPresent(
              steps ->
                  steps
                      .entries()
                      .forEach(
                          step ->
                              parser.addSubcommand(
                                  steps
                                      .parser(step, new Output(output.shell))
                                      .setCommandName(step.names().getFirst()))));
      top.addSubcommand(parser);
    }
    return top;
  }

  public static void help(Printer out) {
    out.line("dross shows where Rust code is hard to maintain, and lands fixes safely.\n");
    out.line("Usage: dross [PATH]  or  dross COMMAND [OPTIONS] [PATH]\n");
    ALL.entries().stream()
        .collect(
            Collectors.groupingBy(
                Catalogue.Entry::group,
                LinkedHashMap::new,
                Collectors.mapping(entry -> entry.names().getFirst(), joining(" "))))
        .forEach(
            (group, names) ->
                out.line(Ink.BOLD.of(Words.format("%-10s", group)), Ink.CYAN.of(names)));
    out.line(
        """

        Examples:
          dross                  browse the loss as a flamegraph
          dross map              see where the project stands, and what to do next
          dross lint --clippy    report findings
          dross review           approve fixes one by one
          dross skelebuild       build a Markdown document of code and notes

        Options: --json  --color WHEN  --verbose  --version
        For a command's options and examples, run: dross COMMAND --help""");
  }
}
