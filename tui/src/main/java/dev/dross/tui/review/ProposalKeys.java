package dev.dross.tui.review;

import dev.dross.engine.Words;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Decisions;
import dev.dross.engine.change.Goal;
import dev.dross.engine.change.Structural;
import dev.dross.engine.session.Proposed;
import dev.dross.engine.session.Refusal;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.proposal.Proposals;
import dev.dross.tui.screen.Host;
import dev.dross.tui.widget.KeyMap;
import dev.dross.tui.widget.Need;
import dev.dross.tui.widget.Prompt;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** The keys that make structural candidates in Review, and that reshape the one in hand. */
record ProposalKeys(
    Host host, Proposals proposals, ReviewJobs jobs, CandidateView view, Structural all) {
  /** {@code inList} says whether the arrows are the list's. */
  void bindReshaping(KeyMap keys, BooleanSupplier inList) {
    Need proposal =
        new Need(() -> has(_ -> true), "it belongs to a proposal, and none is selected");
    Need several =
        new Need(() -> inHand().names().size() > 1, "this proposal has no second helper");
    keys.bindEach(
            "Left Right h l",
            "select a helper of this proposal",
            key -> view.moveHelper(inHand(), key.equals("Left") || key.equals("h") ? -1 : 1))
        .bar("←→", "helper")
        .when(inList)
        .needs(proposal, several);
    keys.bind("R", "rename the selected helper", this::rename)
        .bar("rename")
        .needs(proposal)
        .needs(() -> !inHand().names().isEmpty(), "this proposal adds no helper")
        .needs(idle());
    keys.bind("d", "drop the selected helper, and keep the others; it compiles", this::drop)
        .bar("drop")
        .needs(proposal, several)
        .needs(() -> inHand().isDivisible(), "a merge cannot be trimmed")
        .needs(idle());
    keys.bind("z", "unfold or fold the moved lines", () -> view.folded = !view.folded)
        .barSaying(() -> view.folded ? "unfold" : "fold")
        .needs(proposal)
        .needs(view::hasMoves, "this diff moves no lines");
    keys.bind("x", "discard this proposal", () -> proposals.discard(inHand()))
        .bar("discard")
        .needs(proposal, idle());
  }

  void bindProposing(KeyMap keys, Need planned) {
    keys.bind("p", "propose the edit that this advice asks for; it compiles", this::proposeOne)
        .bar("propose (compiles)")
        .when(this::isOnAdvice)
        .needs(idle());
    keys.bind("p", "propose all splits, merges and removals; it compiles", this::proposeAll)
        .bar("propose all (compiles)")
        .when(() -> !isOnAdvice())
        .needs(planned, idle());
    keys.bind("P", "the same, whatever is selected", this::proposeAll).needs(planned, idle());
  }

  private boolean isOnAdvice() {
    return jobs.hasPlan() && jobs.state().current().filter(AdviceText::canBeProposed).isPresent();
  }

  /**
   * Its proposal takes the advice's place, and so the selection. Merges are only found all
   * together.
   */
  private void proposeOne() {
    Candidate advice = jobs.state().current().orElseThrow();
    if (!advice.recipe().equals("split_function")) {
      proposeAll();
      return;
    }
    String name = advice.item().replaceFirst(".*::", "");
    proposals.propose(
        "splitting " + name,
        new Goal.OneFunction(advice.file(), advice.line()),
        _ -> host.say(Tone.GOOD, "The proposal for " + name + " has compiled"),
        failure ->
            host.say(
                Tone.WARN,
                "No proposal for "
                    + name
                    + ": "
                    + Refusal.of(failure, advice.file()).reason().split("\n", 2)[0]));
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
          Tone.WARN,
          host.spell("Nothing can be proposed. For the reason, press {p} on a row of advice"));
    } else {
      host.say(
          Tone.GOOD,
          Words.count(count, "proposal")
              + host.spell(" compiled. In Review, {g} goes to the first"));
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

  Need idle() {
    return new Need(
        () -> !jobs.isChanging() && !proposals.isRunning(),
        "the compiler is busy; wait, or cancel with {Esc}");
  }

  private boolean has(Predicate<Proposed> test) {
    return jobs.hasPlan() && jobs.state().current().flatMap(proposals::of).filter(test).isPresent();
  }

  private Proposed inHand() {
    return jobs.state().current().flatMap(proposals::of).orElseThrow();
  }
}
