package dev.dross.cli;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.brief.Checkup;
import dev.dross.engine.brief.Explanation;
import dev.dross.engine.brief.Overview;
import dev.dross.engine.brief.Scorecard;
import dev.dross.engine.brief.Setup;
import dev.dross.engine.evidence.Standing;
import dev.dross.engine.lint.Rules;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.loss.Band;
import dev.dross.engine.source.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The commands that sum up what other commands record. */
final class Briefings {
  private Briefings() {}

  @Command(footer = {"  dross map", "  dross map crates/core --json"})
  @Does(prints = "map")
  static final class MapCommand implements Action {
    @Mixin private Scope scope = new Scope();

    @Override
    public int run(Output output) {
      Overview map =
          Overview.of(scope.assessor(output.shell), scope.assess(output), output.shell.runner());
      return output.show(
          map,
          out -> {
            print(map, out);
            next(map.next(), out);
          });
    }
  }

  @Command(
      description = "It saves its plan, and changes no source.",
      footer = "  dross scorecard --json")
  @Does(prints = "scorecard", saves = ".dross/plans/")
  static final class ScorecardCommand implements Action {
    @Mixin private Scope scope = new Scope();
    @Mixin private PlanFlags sources = new PlanFlags();
    @Mixin private GateFlags gates = new GateFlags();

    @Override
    public int run(Output output) {
      Assessor assessor = scope.assessor(output.shell);
      Scorecard card =
          Scorecard.of(
              assessor,
              sources.request(gates.options(assessor.project().root(), output.shell), output.shell),
              output.shell.runner());
      return output.show(
          card,
          out -> {
            print(card.map(), out);
            heading("Plan", out);
            card.recipes()
                .forEach(
                    recipe ->
                        out.line(
                            Words.format(
                                "  %3d  %-20s",
                                card.plan().candidates().stream()
                                    .filter(candidate -> candidate.recipe().equals(recipe.name()))
                                    .count(),
                                recipe.name()),
                            Ink.DIM.of(" tier " + recipe.tier())));
            out.line(
                "  ",
                card.readiness().allowed(),
                " allowed and ",
                card.readiness().reviewOnly(),
                " review-only, in ",
                card.plan().artifact());
            heading("Autopilot", out);
            out.line(
                "  ",
                card.readiness().ready()
                    ? Ink.GREEN.of("ready: dross autopilot" + assessor.project().asArgument())
                    : Ink.YELLOW.of(
                        "not ready: " + String.join("; ", card.readiness().obstacles())));
            next(card.map().next(), out);
          });
    }
  }

  @Command(
      description = "It asks each tool for its version, and builds nothing.",
      footer = "  dross doctor")
  @Does(prints = "doctor")
  static final class DoctorCommand implements Action {
    @Mixin private Anywhere place = new Anywhere();

    @Override
    public int run(Output output) {
      Checkup checkup = Checkup.of(place.project(output.shell), output.shell.runner());
      return output.show(
          checkup,
          out -> {
            out.line("dross ", Main.version(), ", with the ", checkup.parser(), " parser");
            heading("Tools", out);
            checkup
                .tools()
                .forEach(
                    tool ->
                        out.line(
                            tool.installed()
                                ? Ink.GREEN.of("  ok       ")
                                : Ink.YELLOW.of("  missing  "),
                            tool.installed()
                                ? tool.version()
                                : tool.name()
                                    + ", for "
                                    + tool.purpose()
                                    + "\n             "
                                    + tool.install()));
            heading("Project", out);
            checkup
                .project()
                .forEach(
                    fact ->
                        out.line(
                            fact.ok() ? Ink.GREEN.of("  ok       ") : Ink.RED.of("  wrong    "),
                            fact.name(),
                            ": ",
                            fact.detail()));
            next(checkup.next(), out);
          });
    }
  }

  @Command(
      footer = {"  dross explain .dross/plans/3fa9c1d2e0b4.json", "  dross explain snapshot.json"})
  @Does(prints = "explain")
  static final class ExplainCommand implements Action {
    @Parameters(
        paramLabel = "ARTIFACT",
        description = "A file in .dross/, or any saved --json output.")
    private Path artifact = Path.of("");

    @Override
    public int run(Output output) {
      Path folder = output.shell.folder();
      // Commands print an artifact's name from the root.
      Path fromRoot = Project.locate(List.of(folder.toAbsolutePath())).root().resolve(artifact);
      Path file =
          !Files.exists(folder.resolve(artifact)) && Files.exists(fromRoot)
              ? fromRoot
              : folder.resolve(artifact);
      if (!Files.exists(file) && Rules.BUILT_IN.unknown(artifact.toString()).isEmpty()) {
        throw DrossException.input(
            "path_not_found",
            "`" + artifact + "` is a lint, not a saved file",
            "run: dross lint --explain " + Words.shellWord(artifact.toString()));
      }
      Explanation explanation = Explanation.of(file);
      return output.show(
          explanation,
          out -> {
            explanation.summary().forEach(out::line);
            next(explanation.next(), out);
          });
    }
  }

  @Command(description = "A file that exists is left as it is.", footer = "  dross init")
  @Does(
      prints = "init",
      saves = {"dross.toml", ".dross/evals.json"})
  static final class InitCommand implements Action {
    @Mixin private Anywhere place = new Anywhere();

    @Override
    public int run(Output output) {
      Setup setup = Setup.in(place.project(output.shell));
      return output.show(
          setup,
          out -> {
            setup.written().forEach(file -> out.line("Wrote ", file));
            setup.kept().forEach(file -> out.line("Kept ", file, " as it is"));
          });
    }
  }

  private static void print(Overview map, Printer out) {
    out.line(
        Words.format("%-10s", "loss"),
        Ink.BOLD.of(Words.format("%.3f  ", map.compositeLoss())),
        Ink.of(Band.of(map.compositeLoss())).of(map.band()),
        Ink.DIM.of("  " + Words.count(map.codeLines(), "line")));
    out.line(Words.format("%-10s", "security"), map.security());
    Standing.Summary evidence = map.evidence();
    out.line(
        Words.format("%-10s", "evidence"),
        evidence.grade().id(),
        ", which unlocks ",
        evidence.unlocks(),
        Ink.DIM.of(
            evidence.measured() == null
                ? "  (not measured)"
                : evidence.lapsedFunctions() > 0
                    ? "  (lapsed for " + Words.count(evidence.lapsedFunctions(), "function") + ")"
                    : ""));
    out.line(
        Words.format("%-10s", "gates"),
        map.gates().stream()
            .map(
                gate ->
                    gate.name()
                        + (!gate.available() ? " (unavailable)" : gate.on() ? "" : " (off)"))
            .collect(joining(", ")));
    if (!map.hotspots().isEmpty()) {
      heading("Worst hotspots", out);
    }
    map.hotspots()
        .forEach(
            hotspot ->
                out.line(
                    Words.format("  %5s  ", Words.percent(hotspot.share())),
                    hotspot.path(),
                    "  ",
                    Ink.DIM.of(hotspot.file() + ":" + hotspot.line()),
                    "\n         ",
                    hotspot.detail()));
    if (!map.findings().isEmpty()) {
      heading("Worst findings", out);
    }
    map.findings()
        .forEach(
            row ->
                out.line(
                    "  ",
                    row.lint(),
                    ": ",
                    row.message(),
                    "  ",
                    Ink.DIM.of(row.file() + ":" + row.line())));
  }

  private static void next(List<String> steps, Printer out) {
    if (!steps.isEmpty()) {
      heading("Next", out);
    }
    steps.forEach(step -> out.line("  ", Ink.CYAN.of(step)));
  }

  private static void heading(String text, Printer out) {
    out.line();
    out.line(Ink.BOLD.of(text));
  }
}
