package dev.dross.tui.review;

import dev.dross.engine.Words;
import dev.dross.engine.change.Decisions;
import dev.dross.engine.change.Structural;
import dev.dross.engine.session.Proposed;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.proposal.Proposals;
import dev.dross.tui.screen.Host;
import dev.dross.tui.widget.KeyMap;
import dev.dross.tui.widget.Prompt;
import java.util.List;
import java.util.function.Predicate;

/** The keys that make structural candidates in Review, and that reshape the one in hand. */
record ProposalKeys(
    Host host, Proposals proposals, ReviewJobs jobs, CandidateView view, Structural all) {
  void bindReshaping(KeyMap keys) {
    keys.bindEach(
            "Left Right h l",
            "select a helper",
            key -> view.moveHelper(inHand(), key.equals("Left") || key.equals("h") ? -1 : 1))
        .bar("←→", "helper")
        .when(() -> has(proposed -> proposed.names().size() > 1));
    keys.bind("R", "rename the selected helper", this::rename)
        .bar("rename")
        .when(() -> isIdle() && has(proposed -> !proposed.names().isEmpty()));
    keys.bind("d", "drop the selected helper, and keep the others; it compiles", this::drop)
        .bar("drop")
        .when(
            () ->
                isIdle() && has(proposed -> proposed.isDivisible() && proposed.names().size() > 1));
    keys.bind("z", "unfold the moved lines", () -> view.folded = false)
        .bar("unfold")
        .when(() -> has(_ -> view.hasMoves() && view.folded));
    keys.bind("z", "fold the moved lines", () -> view.folded = true)
        .bar("fold")
        .when(() -> has(_ -> view.hasMoves() && !view.folded));
  }

  void bindProposing(KeyMap keys) {
    keys.bind("p", "propose splits, merges and removals; it compiles", this::proposeAll)
        .bar("propose (compiles)")
        .when(this::isIdle);
    keys.bind("x", "discard this proposal", () -> proposals.discard(inHand()))
        .bar("discard")
        .when(() -> isIdle() && has(_ -> true));
  }

  /** Holds the first plan back until there are proposals, so that the review starts on them. */
  void proposeFirst() {
    jobs.hold();
    proposals.proposeAll(all, jobs::release, jobs::release);
  }

  /** The selection stays, or the next key would decide on a candidate that nobody has read. */
  private void proposeAll() {
    proposals.proposeAll(all, this::tellCount, () -> {});
  }

  private void tellCount() {
    int count = proposals.current().size();
    if (count == 0) {
      host.say(
          Tone.WARN, "Nothing can be proposed. For the reason, press p on a function in Explore");
    } else {
      host.say(
          Tone.GOOD, Words.count(count, "proposal") + " compiled. In Review, g goes to the first");
    }
  }

  private void rename() {
    Proposed proposed = inHand();
    String helper = view.helperOf(proposed);
    Prompt.Answer answer =
        typed -> {
          if (!typed.isBlank() && !typed.strip().equals(helper)) {
            proposals.rename(proposed, helper, typed.strip(), _ -> unstage(proposed));
          }
        };
    host.open(new Prompt("rename " + helper + " to: ", answer).holding(helper));
  }

  private void drop() {
    Proposed proposed = inHand();
    proposals.drop(proposed, view.helperOf(proposed), _ -> unstage(proposed));
  }

  /** A yes is for one text, so it does not pass to what has taken this one's place. */
  private void unstage(Proposed replaced) {
    if (jobs.state().decisions.on(replaced.candidate()) == Decisions.Choice.STAGED) {
      jobs.decisions.decide(List.of(replaced.candidate()), Decisions.Choice.UNDECIDED);
      host.say(Tone.WARN, "The proposal has changed, so stage it again");
    }
  }

  private boolean isIdle() {
    return jobs.hasPlan() && !jobs.running.isRunning() && !proposals.isRunning();
  }

  private boolean has(Predicate<Proposed> test) {
    return jobs.hasPlan() && jobs.state().current().flatMap(proposals::of).filter(test).isPresent();
  }

  private Proposed inHand() {
    return jobs.state().current().flatMap(proposals::of).orElseThrow();
  }
}
