package dev.dross.cli.change;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.GateFlags;
import dev.dross.cli.options.PlanFlags;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.options.StructureFlags;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.engine.Words;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Plan;
import dev.dross.engine.change.Planner;
import dev.dross.engine.change.Recipe;
import dev.dross.engine.change.Structural;
import dev.dross.engine.session.Planning;
import dev.dross.engine.session.Session;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "It changes no source. `allowed` candidates may be queued with --all, `review-only` ones must be named, and `blocked` ones cannot run.",
    footer = {
      "  dross plan",
      "  dross plan --clippy --diff",
      "  dross plan --structural --top 5 --diff",
      "  dross plan --patch refactor.diff --json"
    })
@CommandEffects(prints = "plan", saves = ".dross/plans/")
public final class PlanCommand implements Action {
  private static final int ADVICE = 5;

  @Mixin private ScopeOptions scope = new ScopeOptions();
  @Mixin private PlanFlags sources = new PlanFlags();
  @Mixin private StructureFlags structure = new StructureFlags();
  @Mixin private GateFlags gates = new GateFlags();

  @Option(names = "--diff", description = "Show each candidate's diff, and all the advice.")
  private boolean showsDiffs;

  @Override
  public int run(Output output) {
    Session session = scope.session(output.shell);
    GateOptions options = gates.options(session.root(), output.shell);
    Planner.Request request = structure.addTo(sources.request(options, output.shell), options);
    Plan plan = output.ask(session, asked -> Planning.plan(asked, request)).value();
    if (output.json) {
      // Without the warnings, which would break its seal.
      output.document(plan);
      return 0;
    }
    Printer out = output.out;
    Map<Boolean, List<Candidate>> byAdvice =
        plan.candidates().stream().collect(Collectors.partitioningBy(Candidate::isAdvice));
    List<Candidate> advice = requireNonNull(byAdvice.get(true));
    List<Candidate> unnamed = advice.stream().filter(Candidate::wantsNames).toList();
    double smallest = plan.smallestGain();
    requireNonNull(byAdvice.get(false)).forEach(candidate -> print(candidate, smallest, out));
    Stream.of(unnamed.stream(), advice.stream().filter(candidate -> !candidate.wantsNames()))
        .flatMap(kind -> kind.limit(showsDiffs ? advice.size() : ADVICE))
        .forEach(candidate -> print(candidate, smallest, out));
    out.line(
        Ink.BOLD.of(
            Arrays.stream(Candidate.Decision.values())
                .map(
                    decision ->
                        plan.candidates().stream()
                                .filter(candidate -> candidate.decision() == decision)
                                .count()
                            + " "
                            + decision.id())
                .collect(joining(", "))),
        advice.isEmpty() ? "" : " (" + advice.size() + " of them advice)");
    out.line("Saved as ", plan.artifact());
    if (plan.candidates().stream().anyMatch(Candidate::isStructural)) {
      out.line(
          "To validate the structural ones, run: dross apply-plan ",
          Words.shellWord(session.root().resolve(plan.artifact()).toString()),
          " --structural");
    }
    if (!unnamed.isEmpty()) {
      askForNames(unnamed, plan, out);
    }
    if (!plan.allowed().isEmpty()) {
      out.line(
          "To validate the allowed ones, run: dross apply-plan ",
          Words.shellWord(session.root().resolve(plan.artifact()).toString()),
          " --all");
    }
    return 0;
  }

  private static void askForNames(List<Candidate> unnamed, Plan plan, Printer out) {
    double gain = -unnamed.stream().mapToDouble(Candidate::lossDelta).sum();
    int parts = unnamed.stream().mapToInt(candidate -> candidate.helpers().size()).sum();
    Candidate first = unnamed.getFirst();
    String lines = new Structural.Named(first.file(), first.helpers().getFirst()).lines();
    out.line(
        Words.format(
            "Naming %s would take about %s more off the loss. For each, add: --name %s",
            Words.count(parts, "part"),
            Words.percent(gain / plan.compositeLoss()),
            Words.shellWord(lines + "=NAME")));
  }

  private void print(Candidate candidate, double smallestGain, Printer out) {
    Ink ink =
        candidate.decision() == Candidate.Decision.ALLOWED
            ? Ink.GREEN
            : candidate.decision() == Candidate.Decision.BLOCKED ? Ink.DIM : Ink.YELLOW;
    out.line(
        candidate.id(),
        "  ",
        ink.of(Words.format("%-12s", candidate.decision().id())),
        Words.delta(candidate.lossDelta(), smallestGain),
        Words.format("  %-18s ", candidate.recipe()),
        candidate.location());
    if (candidate.isAdvice() && !candidate.wantsNames()) {
      out.line(
          "    ",
          candidate.summary(),
          Ink.DIM.of(
              " ("
                  + Words.count(candidate.callers().size(), "caller")
                  + (candidate.publicApi() ? ", public API)" : ")")));
      if (candidate.reason().startsWith(Structural.DECLINED)) {
        out.line("    ", Ink.DIM.of(candidate.reason()));
      }
    } else if (candidate.isStructural() || candidate.wantsNames()) {
      out.line("    ", candidate.summary());
    } else if (candidate.decision() == Candidate.Decision.BLOCKED || isDoubted(candidate)) {
      out.line("    ", candidate.reason());
    }
    if (showsDiffs) {
      printDiff(candidate.diff(), out);
    }
  }

  static void printDiff(String diff, Printer out) {
    diff.lines()
        .forEach(
            line ->
                out.line(
                    line.startsWith("+")
                        ? Ink.GREEN.of(line)
                        : line.startsWith("-") ? Ink.RED.of(line) : line));
  }

  /** Such a reason is about this one fix, unlike that of its tier. */
  private static boolean isDoubted(Candidate candidate) {
    return candidate.evidence().equals(Recipe.REVIEWED)
        && !candidate.recipe().equals(Candidate.PATCH);
  }
}
