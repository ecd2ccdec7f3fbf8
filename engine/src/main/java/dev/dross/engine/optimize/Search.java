package dev.dross.engine.optimize;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.change.Optimization;
import dev.dross.engine.optimize.agent.Agent;
import dev.dross.engine.optimize.agent.Hooks;
import dev.dross.engine.optimize.agent.Variant;
import dev.dross.engine.optimize.llm.Model;
import dev.dross.engine.optimize.score.Dataset;
import dev.dross.engine.optimize.score.Sample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Measures an agent, has variants of it made, and accepts the best one that the holdout confirms.
 */
public final class Search {
  /** The rest of the budget is kept for the holdout. */
  private static final double EXPLORING = 0.7;

  private static final int NOISY_ROUNDS = 3;

  private final Agent agent;
  private final Dataset.Split split;
  private final Examiner examiner;
  private final Hooks hooks;
  private final Meter meter;
  private final Consumer<String> warn;
  private final Contender baseline = new Contender();
  private final List<Contender> all = new ArrayList<>(List.of(baseline));
  private int rounds = 1;
  private boolean isComplete = true;

  /**
   * How it ended.
   *
   * @param variant the original if none was accepted
   * @param isComplete false if the budget ended it
   */
  public record Outcome(
      Variant variant,
      String story,
      Optimization.Scores baseline,
      Optimization.Scores best,
      List<Optimization.Shift> won,
      List<Optimization.Shift> lost,
      boolean isComplete) {}

  public Search(
      Agent agent,
      Dataset.Split split,
      Examiner examiner,
      Hooks hooks,
      Meter meter,
      Consumer<String> warn) {
    this.agent = agent;
    this.split = split;
    this.examiner = examiner;
    this.hooks = hooks;
    this.meter = meter;
    this.warn = warn;
  }

  /** {@code changed} is told whenever the ledger has grown. */
  public Outcome run(List<String> rules, Optional<Model> model, Runnable changed) {
    if (!within(1, this::measureBaseline)) {
      throw DrossException.refusal(
          "budget_spent",
          "the budget ended before the agent itself was measured",
          "run the command again, and it goes on; or raise --budget");
    }
    changed.run();
    Explorer explorer = new Explorer(agent, split.train(), examiner, hooks, meter, all, changed);
    within(
        EXPLORING,
        () ->
            explorer.explore(
                new PlainIdeas(agent.prompts(), agent.echoes(), rules),
                model.map(own -> new Reflection(own, rules, warn))));
    List<Contender> confirmed = new ArrayList<>();
    within(1, () -> finalists().forEach(one -> confirm(one, confirmed)));
    if (!isComplete) {
      warn.accept(
          "the budget ended before the search did; run the command again, and it goes on without paying twice");
    }
    Contender best = choose(confirmed);
    changed.run();
    return new Outcome(
        best.variant,
        best.story(),
        baseline.scores(),
        best.scores(),
        best.shiftsFrom(baseline, 1),
        best.shiftsFrom(baseline, -1),
        isComplete);
  }

  public Ledger ledger(String name) {
    return new Ledger(
        Ledger.SCHEMA,
        name,
        split.train().stream().map(Sample::id).toList(),
        split.holdout().stream().map(Sample::id).toList(),
        Diagnosis.of(baseline.train.all().getFirst()),
        all.stream().map(one -> one.row(agent)).toList(),
        hooks.decisions(),
        meter.spent());
  }

  private boolean within(double share, Runnable work) {
    meter.allow(share);
    try {
      work.run();
      return true;
    } catch (Meter.Exhausted _) {
      isComplete = false;
      return false;
    }
  }

  private void measureBaseline() {
    meter.announce("measuring the agent");
    List<Scored> first = examiner.run(Variant.ORIGINAL, split.train(), 0);
    if (first.stream().allMatch(scored -> scored.score().isEmpty() && scored.trace().exit() != 0)) {
      throw DrossException.refusal(
          "agent_failed",
          "the agent fails on every sample: "
              + first.getFirst().reason()
              + "\n"
              + Run.tail(first.getFirst().trace().stderr()),
          "mend that first; dross invoke runs it once");
    }
    if (measure(baseline, split.train(), 2).vary()
        || measure(baseline, split.holdout(), 2).vary()) {
      rounds = NOISY_ROUNDS;
    }
    baseline.train = measure(baseline, split.train(), rounds);
    baseline.holdout = measure(baseline, split.holdout(), rounds);
    if (baseline.train.spread() + baseline.holdout.spread() > 0) {
      warn.accept(
          Words.format(
              "the agent's scores vary between runs, so a gain must be over %.2f on train and %.2f on the holdout",
              baseline.train.spread(), baseline.holdout.spread()));
    }
  }

  private List<Contender> finalists() {
    return all.stream()
        .filter(one -> one.fate == Ledger.Fate.UNFINISHED && !one.train.all().isEmpty())
        .sorted(
            Comparator.comparingDouble((Contender one) -> -one.train.mean())
                .thenComparingInt(one -> one.variant.size()))
        .toList();
  }

  private void confirm(Contender one, List<Contender> confirmed) {
    meter.announce("confirming on the holdout");
    one.train = measure(one, split.train(), rounds);
    if (!one.train.beat(baseline.train)) {
      one.end(Ledger.Fate.NO_GAIN, "its gain on the train split is within the spread between runs");
      return;
    }
    one.holdout = measure(one, split.holdout(), rounds);
    Optional<Scored> failure =
        one.train.newFailure(baseline.train).or(() -> one.holdout.newFailure(baseline.holdout));
    if (failure.isPresent()) {
      one.end(
          Ledger.Fate.BROKEN, "on " + failure.get().sample().id() + ", " + failure.get().reason());
    } else if (one.holdout.beat(baseline.holdout)) {
      confirmed.add(one);
    } else {
      one.end(
          Ledger.Fate.NOT_CONFIRMED,
          one.holdout.mean() > baseline.holdout.mean()
              ? "its gain on the holdout is within the spread between runs"
              : "it gains on the train split, but not on the holdout");
    }
  }

  /**
   * A larger edit has to earn its size on the holdout, or what it adds has only memorised the train
   * split.
   */
  private Contender choose(List<Contender> confirmed) {
    List<Contender> left = new ArrayList<>(confirmed);
    left.sort(Comparator.comparingInt(one -> one.variant.size()));
    while (!left.isEmpty()) {
      Contender best =
          left.stream()
              .filter(one -> left.stream().noneMatch(other -> other.holdout.beat(one.holdout)))
              .findFirst()
              .orElseThrow();
      left.remove(best);
      Optional<String> veto =
          hooks.veto(
              Hooks.Moment.BEFORE_ACCEPT,
              best.variant,
              Map.of(
                  "edit",
                  best.story(),
                  "diff",
                  agent.diff(best.variant),
                  "train",
                  best.train.mean(),
                  "holdout",
                  best.holdout.mean()));
      if (veto.isEmpty()) {
        best.end(Ledger.Fate.ACCEPTED, "the holdout confirms its gain");
        left.forEach(
            one ->
                one.end(
                    Ledger.Fate.OUTDONE,
                    best.holdout.beat(one.holdout)
                        ? "another does better on the holdout"
                        : "a smaller edit does as well on the holdout"));
        return best;
      }
      best.end(Ledger.Fate.VETOED, veto.get());
    }
    return baseline;
  }

  private Rounds measure(Contender one, List<Sample> samples, int times) {
    return new Rounds(
        IntStream.range(0, times)
            .mapToObj(round -> examiner.run(one.variant, samples, round))
            .toList());
  }
}
