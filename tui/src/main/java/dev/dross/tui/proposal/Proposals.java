package dev.dross.tui.proposal;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Goal;
import dev.dross.engine.change.Structural;
import dev.dross.engine.model.Decl;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Notice;
import dev.dross.engine.session.Proposed;
import dev.dross.engine.session.Proposing;
import dev.dross.engine.session.Refusal;
import dev.dross.engine.session.Session;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Analysis;
import dev.dross.tui.screen.CancellableJobs;
import dev.dross.tui.screen.Host;
import dev.dross.tui.screen.JobQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Makes proposals in the background, one at a time, and knows which of them still hold. */
public final class Proposals {
  private final Host host;
  private final Analysis analysis;
  private final GateOptions build;
  private final CancellableJobs jobs;
  private final JobQueue checks;
  private final List<Runnable> listeners = new ArrayList<>();

  /** Also those whose file has changed, since an undo makes them good again. */
  private final List<Proposed> made = new ArrayList<>();

  private List<Proposed> current = List.of();

  public Proposals(Host host, Analysis analysis, GateOptions build) {
    this.host = host;
    this.analysis = analysis;
    this.build = build;
    this.jobs = new CancellableJobs(host);
    this.checks = host.queue();
    analysis.onChange(_ -> check(() -> {}));
  }

  /** Those whose files are unchanged. */
  public List<Proposed> current() {
    return current;
  }

  public Optional<Proposed> changing(Decl function) {
    return current.stream().filter(one -> one.changes(function)).findFirst();
  }

  public Optional<Proposed> of(Candidate candidate) {
    return current.stream().filter(one -> one.candidate().id().equals(candidate.id())).findFirst();
  }

  /** Has {@code listener} told whenever the current ones change. */
  public void onChange(Runnable listener) {
    listeners.add(listener);
  }

  public boolean isRunning() {
    return jobs.isRunning();
  }

  public void cancel() {
    jobs.cancel();
  }

  public void leave() {
    jobs.leave();
  }

  /** Proposes for one function, in place of what it had. */
  public void propose(
      String what, Goal goal, Consumer<Proposed> then, Consumer<DrossException> refused) {
    slowly(
        what,
        session -> Proposing.propose(session, new Structural(goal, build)).map(List::getFirst),
        fresh -> replace(fresh, then),
        refused);
  }

  /**
   * Proposes for many functions. What is there already stays, since it may have been reshaped. One
   * of {@code then} and {@code failed} runs afterwards.
   */
  public void proposeAll(Structural request, Runnable then, Runnable failed) {
    slowly(
        "proposing",
        session -> Proposing.propose(session, request),
        all -> {
          made.addAll(all.stream().filter(one -> made.stream().noneMatch(one::rivals)).toList());
          check(then);
        },
        host::say,
        failed);
  }

  public void rename(Proposed proposed, String helper, String name, Consumer<Proposed> then) {
    List<Proposed> all = current;
    slowly(
        "renaming " + helper,
        session -> Proposing.rename(session, proposed, helper, name, all),
        fresh -> replace(fresh, then),
        host::say);
  }

  public void drop(Proposed proposed, String helper, Consumer<Proposed> then) {
    slowly(
        "dropping " + helper,
        session -> Proposing.drop(session, proposed, helper, build),
        fresh -> replace(fresh, then),
        failure ->
            host.say(
                Tone.BAD,
                helper
                    + " stays: "
                    + Refusal.of(failure, proposed.file()).reason().split("\n", 2)[0]));
  }

  public void discard(Proposed proposed) {
    made.remove(proposed);
    check(() -> {});
  }

  private void replace(Proposed fresh, Consumer<Proposed> then) {
    made.removeIf(fresh::rivals);
    made.add(fresh);
    check(
        () -> {
          if (current.contains(fresh)) {
            then.accept(fresh);
          } else {
            host.say(Tone.WARN, fresh.file() + " changed meanwhile, so the proposal is dropped");
          }
        });
  }

  /**
   * Looks which files have changed. Checks take turns, so that an old one never has the last word.
   */
  private void check(Runnable then) {
    if (made.isEmpty() && current.isEmpty()) {
      then.run();
      return;
    }
    checks.add(
        () -> {
          List<Proposed> all = List.copyOf(made);
          return () -> Proposing.current(analysis.session(), all);
        },
        holding -> {
          if (!holding.equals(current)) {
            current = holding;
            listeners.forEach(Runnable::run);
          }
          then.run();
        },
        host::say);
  }

  private <T> void slowly(
      String what,
      Function<Session, Answer<T>> work,
      Consumer<T> then,
      Consumer<DrossException> failed) {
    slowly(what, work, then, failed, () -> {});
  }

  /**
   * {@code ended} follows a failure, and also a cancellation, of which {@code failed} is not told.
   */
  private <T> void slowly(
      String what,
      Function<Session, Answer<T>> work,
      Consumer<T> then,
      Consumer<DrossException> failed,
      Runnable ended) {
    jobs.add(
        what,
        job -> work.apply(job.in(analysis.session())),
        answer -> {
          if (answer.notices().stream().anyMatch(Notice.Recovered.class::isInstance)) {
            analysis.score((_, _) -> host.say(Tone.WARN, "", answer.warnings()));
          }
          then.accept(answer.value());
        },
        failure -> {
          if (Cancellation.caused(failure)) {
            host.say(Tone.WARN, "Cancelled. Nothing was changed.", failure.warnings());
          } else {
            failed.accept(failure);
          }
          ended.run();
        });
  }
}
