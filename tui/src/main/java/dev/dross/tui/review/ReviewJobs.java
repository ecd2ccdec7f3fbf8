package dev.dross.tui.review;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Decisions;
import dev.dross.engine.change.Plan;
import dev.dross.engine.change.Report;
import dev.dross.engine.change.Stage;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Applying;
import dev.dross.engine.session.Notice;
import dev.dross.engine.session.Planning;
import dev.dross.engine.session.Progress;
import dev.dross.engine.session.Proposing;
import dev.dross.engine.session.Session;
import dev.dross.engine.session.Undoing;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.proposal.Proposals;
import dev.dross.tui.screen.Analysis;
import dev.dross.tui.screen.CancellableJobs;
import dev.dross.tui.screen.Host;
import dev.dross.tui.screen.RepeatedWarnings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The slow work of a review: it keeps the plan up to date, and runs the same transaction as the
 * commands.
 */
final class ReviewJobs {

  final CancellableJobs running;
  final DecisionSaver decisions;
  private final Host host;
  private final Analysis analysis;
  private final ReviewScreen.Options options;
  private final RepeatedWarnings planWarnings = new RepeatedWarnings();
  private final Runnable reported;
  private final Proposals proposals;
  private @Nullable ReviewState state;

  /** The plan as it was made, without the proposals. */
  private @Nullable Plan planned;

  /** The id of a candidate to select once the plan has it; empty if there is none. */
  private String wanted = "";

  private String failure = "";

  private boolean outdated = true;
  private boolean visible;
  private boolean held;
  private boolean planQueued;
  private boolean scored;
  private boolean canUndo;

  /** How many runs of the gates and undos are under way or waiting. */
  private int changing;

  /** {@code reported} is told whenever the gates have given their results. */
  ReviewJobs(
      Host host,
      Analysis analysis,
      ReviewScreen.Options options,
      Proposals proposals,
      Runnable reported) {
    this.host = host;
    this.analysis = analysis;
    this.options = options;

    this.proposals = proposals;
    this.reported = reported;
    proposals.onChange(this::takeProposals);
    this.running = new CancellableJobs(host);
    this.decisions = new DecisionSaver(host, analysis.session(), all -> state().decisions = all);
    analysis.onChange(
        _ -> {
          // The first assessment is no change. A later one is, also while a plan is being made.
          outdated |= scored;
          scored = true;
          catchUp();
        });
  }

  boolean hasPlan() {
    return state != null;
  }

  /** Only once it {@link #hasPlan}. */
  ReviewState state() {
    return requireNonNull(state);
  }

  /** Why the last job failed; empty if none has since planning began. */
  String failure() {
    return failure;
  }

  /** Whether the gates or an undo are running, or waiting for a plan. */
  boolean isChanging() {
    return changing > 0;
  }

  void show() {
    visible = true;
    catchUp();
  }

  /** Makes no plan of its own accord until it is released. */
  void hold() {
    held = true;
  }

  void release() {
    held = false;
    catchUp();
  }

  void hide() {
    visible = false;
  }

  /** Runs {@code then} on a plan of the files as they are, which may have to be made first. */
  void withFreshPlan(Runnable then) {
    if (outdated || state == null) {
      host.say(Tone.MUTED, "Planning…");
      load(then);
    } else {
      then.run();
    }
  }

  void load(Runnable then) {
    outdated = false;
    planQueued = true;
    failure = "";
    int savesBefore = decisions.saves();
    slowly(
        "planning",
        () -> session -> Planning.review(session, options.request().withoutStructural()),
        () -> planQueued = false,
        answer -> {
          Planning.Review review = answer.value();
          Decisions shown = decisions.withRead(review.decisions(), savesBefore);
          planned = review.plan();
          Plan plan = Proposing.into(planned, proposals.current());
          if (state == null) {
            state = new ReviewState(plan, shown);
          }
          state.update(plan, shown);
          selectWanted();
          canUndo = review.canUndo();
          then.run();
          catchUp();
          host.say(Tone.WARN, "", planWarnings.newIn(answer));
          if (answer.notices().stream().anyMatch(Notice.Recovered.class::isInstance)) {
            analysis.score((_, _) -> {});
          }
        });
  }

  void select(Candidate candidate) {
    wanted = candidate.id();
    selectWanted();
  }

  private void selectWanted() {
    if (state != null && !wanted.isEmpty() && state.select(wanted)) {
      wanted = "";
    }
  }

  private void takeProposals() {
    if (state != null && planned != null) {
      state.replace(Proposing.into(planned, proposals.current()));
    }
  }

  /** Whether there was an apply to take back when the plan was made. */
  boolean canUndo() {
    return canUndo;
  }

  /**
   * It waits for a plan that is being made, and then takes those of {@code candidates} that this
   * still has.
   */
  void run(List<Candidate> candidates, boolean land) {
    changing++;
    slowly(
        land ? "applying" : "validating",
        () -> gatesFor(candidates, land),
        () -> changing--,
        answer -> finish(answer, land));
  }

  private Function<Session, Answer<Report>> gatesFor(List<Candidate> candidates, boolean land) {
    Plan plan = state().plan();
    state().gates.clear();
    state().landed = Optional.empty();
    Set<String> known = plan.candidates().stream().map(Candidate::id).collect(toSet());
    List<String> ids = candidates.stream().map(Candidate::id).toList();
    return session -> {
      if (!known.containsAll(ids)) {
        throw DrossException.refusal(
            "stale",
            "Nothing was changed: the code has changed under what was staged",
            "look at the new plan, and apply again");
      }
      Planning.save(session, plan);
      return Applying.apply(
          session.reportingTo(this::showGate),
          plan,
          new Applying.Named(ids),
          new Applying.Terms(options.gates(), land));
    };
  }

  void undo() {
    changing++;
    slowly(
        "undoing",
        () -> Undoing::undo,
        () -> changing--,
        answer -> {
          state().gates.clear();
          state().landed = Optional.empty();
          host.say(
              Tone.GOOD,
              "Restored " + Words.count(answer.value().size(), "file"),
              answer.warnings());
          refresh();
        });
  }

  private void showGate(Progress progress) {
    if (progress instanceof Progress.StageStarted(Stage stage)) {
      host.post(() -> state().gates.put(stage, Optional.empty()));
    } else if (progress
        instanceof Progress.StageEnded(Stage stage, boolean passed, Duration time)) {
      host.post(() -> state().gates.put(stage, Optional.of(new ReviewState.Outcome(passed, time))));
    }
  }

  /**
   * Only a screen that is looked at plans again after a save. It waits its turn behind the gates.
   */
  private void catchUp() {
    if (outdated && visible && !held && !planQueued) {
      load(() -> {});
    }
  }

  private void finish(Answer<Report> answer, boolean landed) {
    Report report = answer.value();
    report.results().stream()
        .filter(result -> !result.isCancelled())
        .forEach(result -> state().results.put(result.id(), result));
    reported.run();
    if (report.results().stream().anyMatch(Report.Result::isCancelled)) {
      host.say(Tone.WARN, "Cancelled. Nothing was changed.", answer.warnings());
    } else {
      Tone tone =
          !report.status().isGood()
              ? Tone.BAD
              : answer.warnings().isEmpty() ? Tone.GOOD : Tone.WARN;
      host.report(
          tone,
          ReportText.headline(report, landed),
          theme -> ReportText.details(report, answer.warnings(), theme));
    }
    if (report.count(Report.Status.APPLIED) > 0) {
      state().landed = Optional.of(report);
      canUndo = true;
    }
    if (landed || report.count(Report.Status.STALE) > 0) {
      refresh();
    }
  }

  private void refresh() {
    analysis.score((_, _) -> {});
    load(() -> {});
  }

  /** Runs work that Esc and quitting can cancel. {@code ended} comes first, however it ends. */
  private <T> void slowly(
      String what, Supplier<Function<Session, T>> prepare, Runnable ended, Consumer<T> then) {
    Runnable done =
        () -> {
          ended.run();
          if (state != null) {
            state.gates.values().removeIf(Optional::isEmpty);
          }
        };
    running.addPrepared(
        what,
        () -> prepare.get().compose(job -> job.in(analysis.session())),
        result -> {
          done.run();
          then.accept(result);
        },
        error -> {
          done.run();
          if (Cancellation.caused(error)) {
            failure = host.spell("Cancelled. Press {r} to plan again.");
            host.say(Tone.WARN, "Cancelled. Nothing was changed.", error.warnings());
            return;
          }
          failure =
              Stream.concat(Stream.of(error.getMessage(), error.hint()), error.warnings().stream())
                  .collect(joining("\n"));
          host.say(error);
        });
  }
}
