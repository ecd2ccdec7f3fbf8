package dev.dross.engine.optimize;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.optimize.agent.Agent;
import dev.dross.engine.optimize.agent.Hooks;
import dev.dross.engine.optimize.agent.Site;
import dev.dross.engine.optimize.score.Sample;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Proposes variants and scores them on the train split. It is never given the holdout. */
final class Explorer {
  private final Agent agent;
  private final List<Sample> train;
  private final Examiner examiner;
  private final Hooks hooks;
  private final Meter meter;
  private final List<Contender> all;
  private final Runnable changed;

  /** It adds to {@code all}, which starts with the baseline, and tells {@code changed}. */
  Explorer(
      Agent agent,
      List<Sample> train,
      Examiner examiner,
      Hooks hooks,
      Meter meter,
      List<Contender> all,
      Runnable changed) {
    this.agent = agent;
    this.train = train;
    this.examiner = examiner;
    this.hooks = hooks;
    this.meter = meter;
    this.all = all;
    this.changed = changed;
  }

  void explore(PlainIdeas plain, Optional<Reflection> reflection) {
    List<Contender> parents = List.of(all.getFirst());
    for (int iteration = 1; iteration <= meter.budget().iterations(); iteration++) {
      meter.announce("iteration " + iteration + " of " + meter.budget().iterations());
      int before = all.size();
      if (reflection.isPresent()) {
        reflect(reflection.get(), iteration);
      }
      parents.forEach(
          parent ->
              plain
                  .after(parent.variant, parent.train.all().getFirst())
                  .forEach(idea -> tryOut(parent, idea)));
      parents =
          all.stream()
              .skip(before)
              .filter(
                  one -> isOpen(one) && one.train.mean() > requireNonNull(one.parent).train.mean())
              .toList();
    }
  }

  /**
   * As in GEPA, a parent is drawn from those that are best on some sample, by the number of such
   * samples.
   */
  private void reflect(Reflection reflection, int iteration) {
    List<Contender> open = all.stream().filter(Explorer::isOpen).toList();
    List<Contender> front =
        open.stream()
            .filter(one -> open.stream().noneMatch(other -> isDominated(one, other)))
            .toList();
    List<Contender> draws =
        IntStream.range(0, train.size())
            .boxed()
            .flatMap(
                at ->
                    front.stream()
                        .filter(
                            one ->
                                front.stream()
                                    .allMatch(
                                        other -> other.train.meanAt(at) <= one.train.meanAt(at))))
            .filter(one -> one.train.mean() < 1)
            .toList();
    if (draws.isEmpty() || agent.prompts().isEmpty()) {
      return;
    }
    Contender parent = draws.get(new SplittableRandom(iteration).nextInt(draws.size()));
    Site prompt = agent.prompts().get((iteration - 1) % agent.prompts().size());
    reflection
        .on(parent.variant, prompt, parent.train.all().getFirst(), iteration)
        .ifPresent(idea -> tryOut(parent, idea));
  }

  private boolean isDominated(Contender one, Contender other) {
    return one.train.mean() < other.train.mean()
        && IntStream.range(0, train.size())
            .allMatch(at -> one.train.meanAt(at) <= other.train.meanAt(at));
  }

  private static boolean isOpen(Contender one) {
    return !one.isLast && !one.train.all().isEmpty() && one.fate != Ledger.Fate.VETOED;
  }

  private void tryOut(Contender parent, Idea idea) {
    Contender child = new Contender(parent, idea);
    if (idea.text().equals(parent.variant.textAt(idea.site()))
        || all.stream().anyMatch(one -> one.variant.equals(child.variant))) {
      return;
    }
    all.add(child);
    try {
      hooks
          .veto(
              Hooks.Moment.BEFORE_EDIT,
              child.variant,
              Map.of(
                  "file",
                  idea.site().file(),
                  "edit",
                  child.edit,
                  "diff",
                  agent.diff(child.variant)))
          .or(() -> score(child))
          .ifPresent(veto -> child.end(Ledger.Fate.VETOED, veto));
    } catch (DrossException e) {
      if (!e.code().equals("vetoed") && !e.code().equals("does_not_compile")) {
        throw e;
      }
      child.end(
          e.code().equals("vetoed") ? Ledger.Fate.VETOED : Ledger.Fate.BROKEN, e.getMessage());
    }
    changed.run();
  }

  /** Empty unless a hook refuses the result. */
  private Optional<String> score(Contender child) {
    child.train = new Rounds(List.of(examiner.run(child.variant, train, 0)));
    if (!(child.train.mean() > all.getFirst().train.mean() + 1e-9)) {
      child.end(Ledger.Fate.NO_GAIN, "it does no better on the train split");
    }
    return hooks.veto(
        Hooks.Moment.AFTER_VALIDATION,
        child.variant,
        Map.of("edit", child.edit, "diff", agent.diff(child.variant), "train", child.train.mean()));
  }
}
