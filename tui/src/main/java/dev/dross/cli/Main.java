package dev.dross.cli;

import dev.dross.engine.DrossException;
import dev.dross.engine.Workers;
import dev.dross.engine.syntax.Core;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The program's entry: finds the command, runs it, and turns what goes wrong into an exit code. */
public final class Main {
  static final Catalogue COMMANDS =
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
                  "Check", "eval", "Run the project's behaviour commands", () -> new EvalCommand()),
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
                  "improve",
                  "Plan and run the allowed fixes in one step",
                  () -> new ImproveCommand()),
              new Catalogue.Entry(
                  "Change", "undo", "Revert the last apply", () -> new UndoCommand()),
              new Catalogue.Entry(
                  "Change", "recipes", "List the built-in fixes", () -> new RecipesCommand()),
              new Catalogue.Entry(
                  "Write",
                  SkelebuildCommand.NAME,
                  "Build a Markdown document from items, hunks and notes",
                  () -> output -> SkelebuildCommand.run(List.of(), output)),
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
                  "Automate", "reap", "Stop a running watch", () -> new ReapCommand())));

  private static final Set<String> VALUED =
      Set.of("--color", "--theme", "--policy", "--doc", "--sock");

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(List.of(arguments), Shell.ofProcess()));
  }

  /** Runs one command line, and returns its exit code. */
  public static int run(List<String> arguments, Shell shell) {
    Output output = new Output(shell);
    // Known before parsing, because a usage error must be JSON too.
    output.json =
        arguments.stream().takeWhile(word -> !word.equals("--")).anyMatch("--json"::equals);
    try {
      int code = Workers.await(Workers.start("command", () -> dispatch(arguments, output)));
      output.flush();
      return code;
    } catch (Printer.PipeClosed e) {
      return 0;
    } catch (DrossException e) {
      return fail(output, e, e);
    } catch (OutOfMemoryError e) {
      return fail(
          output,
          DrossException.environment(
              "out_of_memory",
              "out of memory",
              "name a smaller folder, or exclude some in dross.toml"),
          e);
    } catch (RuntimeException | Error e) {
      return fail(
          output,
          DrossException.environment(
              "internal",
              "this is a bug in dross: " + e,
              "run it again with --verbose, and report what it prints"),
          e);
    }
  }

  private static int fail(Output output, DrossException failure, Throwable cause) {
    output.fail(failure);
    output.trace(cause);
    try {
      output.flush();
    } catch (Printer.PipeClosed | DrossException e) {
      // There is nowhere left to say it, and the exit code still does.
    }
    return failure.exitCode();
  }

  private static int dispatch(List<String> arguments, Output output) throws InterruptedException {
    List<String> rest = new ArrayList<>(arguments);
    int at = Catalogue.firstWord(rest, VALUED);
    if (at < rest.size() && rest.get(at).equals("help")) {
      rest.remove(at);
      rest.add("--help");
    }
    at = Catalogue.firstWord(rest, VALUED);
    if (rest.subList(0, Math.min(at, rest.size())).stream()
        .anyMatch(Set.of("--version", "-V")::contains)) {
      version(output);
      return 0;
    }
    if (at >= rest.size() && (rest.contains("--help") || rest.contains("-h"))) {
      help(output.out);
      return 0;
    }
    String word = at < rest.size() ? rest.get(at) : ".";
    Optional<Catalogue.Entry> named = COMMANDS.find(word);
    if (named.isPresent()) {
      rest.remove(at);
    } else if (word.matches("[\\w-]+") && !Files.exists(output.shell.folder().resolve(word))) {
      throw COMMANDS.unknown(word, "command or path");
    }
    if (word.equals(SkelebuildCommand.NAME)) {
      return SkelebuildCommand.run(rest, output);
    }
    return COMMANDS.run(named.orElse(COMMANDS.entries().getFirst()), rest, output);
  }

  private static void version(Output output) {
    record Version(String schema, String version, String parser) {}
    String version =
        Objects.requireNonNullElse(
            Main.class.getPackage().getImplementationVersion(), "unpackaged");
    if (output.json) {
      output.document(new Version("dross.version/1", version, Core.name()));
    } else {
      output.out.line("dross ", version, " (", Core.name(), " parser)");
    }
  }

  private static void help(Printer out) {
    out.line("Usage: dross [PATH]   or   dross COMMAND [OPTIONS] [PATH]");
    COMMANDS.list(out);
    out.line("Options: --json  --color WHEN  --verbose  --version");
    out.line("For a command's options and examples, run: dross COMMAND --help");
  }
}
