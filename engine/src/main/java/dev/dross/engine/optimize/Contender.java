package dev.dross.engine.optimize;

import dev.dross.engine.change.Optimization;
import dev.dross.engine.lint.Secrets;
import dev.dross.engine.optimize.agent.Agent;
import dev.dross.engine.optimize.agent.Variant;
import dev.dross.engine.optimize.score.Sample;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A variant in a search, and what is known of it so far. */
final class Contender {
  final Variant variant;
  final @Nullable Contender parent;
  final String edit;
  final boolean isLast;
  Rounds train = new Rounds(List.of());
  Rounds holdout = new Rounds(List.of());
  Ledger.Fate fate = Ledger.Fate.UNFINISHED;
  String reason = "the search ended before it was judged";

  /** The agent as it is. */
  Contender() {
    this.variant = Variant.ORIGINAL;
    this.parent = null;
    this.edit = "the agent as it is";
    this.isLast = false;
    end(Ledger.Fate.BASELINE, "");
  }

  Contender(Contender parent, Idea idea) {
    this.variant = parent.variant.with(idea.site(), idea.text());
    this.parent = parent;
    this.edit = idea.summary();
    this.isLast = idea.isLast();
  }

  void end(Ledger.Fate outcome, String why) {
    fate = outcome;
    reason = why;
  }

  /** The edits that lead to it. */
  String story() {
    return parent == null || parent.parent == null ? edit : parent.story() + ", and " + edit;
  }

  Optimization.Scores scores() {
    return new Optimization.Scores(train.mean(), holdout.mean());
  }

  Ledger.Row row(Agent agent) {
    return new Ledger.Row(
        variant.id(),
        parent == null ? null : parent.variant.id(),
        edit,
        train.all().isEmpty() ? null : train.mean(),
        holdout.all().isEmpty() ? null : holdout.mean(),
        fate,
        reason,
        agent.diff(variant));
  }

  /** The samples on which it does better than {@code other}, or worse if {@code sign} is -1. */
  List<Optimization.Shift> shiftsFrom(Contender other, int sign) {
    return Stream.concat(
            shifts(other.holdout, holdout, true, sign), shifts(other.train, train, false, sign))
        .toList();
  }

  private static Stream<Optimization.Shift> shifts(
      Rounds before, Rounds after, boolean isHoldout, int sign) {
    return IntStream.range(0, after.all().getFirst().size())
        .filter(at -> sign * (after.meanAt(at) - before.meanAt(at)) > 1e-9)
        .mapToObj(
            at -> {
              Scored now = after.all().getFirst().get(at);
              return new Optimization.Shift(
                  now.sample().id(),
                  isHoldout,
                  Secrets.masked(Sample.textOf(now.sample().input())),
                  Secrets.masked(before.all().getFirst().get(at).answer()),
                  Secrets.masked(now.answer()));
            });
  }
}
