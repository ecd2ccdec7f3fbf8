package dev.dross.tui.review;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.Words;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Decisions;
import dev.dross.engine.change.Journal;
import dev.dross.engine.change.Plan;
import dev.dross.engine.change.Planner;
import dev.dross.engine.change.Report;
import dev.dross.engine.change.Stage;
import dev.dross.engine.change.Transaction;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Analysis;
import dev.dross.tui.screen.Errands;
import dev.dross.tui.screen.Host;
import dev.dross.tui.widget.Sheet;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The slow work of a review: it keeps the plan up to date, and runs the same transaction as the
 * commands.
 */
final class ReviewJobs {
  private static final String PLANNING = "planning…";

  final Errands errands;
  private final Host host;
  private final Analysis analysis;
  private final ReviewScreen.Options options;
  private final Path root;
  private final Runnable reported;
  private @Nullable ReviewState state;
  private String failure = "";
  private boolean outdated = true;
  private boolean visible;
  private boolean planQueued;
  private boolean scored;

  private record Loaded(Plan plan, Decisions decisions, List<String> recovered) {}

  /** {@code reported} is told whenever the gates have given their results. */
  ReviewJobs(Host host, Analysis analysis, ReviewScreen.Options options, Runnable reported) {
    this.host = host;
    this.analysis = analysis;
    this.options = options;
    this.root = analysis.project().root();
    this.reported = reported;
    this.errands = new Errands(host);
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

  void show() {
    visible = true;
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
    slowly(
        PLANNING,
        runner -> {
          List<String> recovered =
              Journal.recover(root).map(Journal.Restored::summary).orElse(List.of());
          return new Loaded(
              Planner.plan(analysis.assessor(), options.request(), runner).plan(),
              Decisions.read(root),
              recovered);
        },
        loaded -> {
          if (state == null) {
            state = new ReviewState(loaded.plan(), loaded.decisions());
          }
          state.update(loaded.plan(), loaded.decisions());
          then.run();
          catchUp();
          if (!loaded.recovered().isEmpty()) {
            host.say(Tone.WARN, String.join("; ", loaded.recovered()));
            analysis.score((_, _) -> {});
          }
        });
  }

  void run(List<Candidate> candidates, boolean land) {
    Plan plan = state().plan();
    state().gates.clear();
    Stage.Listener live =
        new Stage.Listener() {
          @Override
          public void started(Stage stage) {
            host.post(() -> state().gates.put(stage, Optional.empty()));
          }

          @Override
          public void ended(Stage stage, boolean passed, Duration time) {
            host.post(
                () -> state().gates.put(stage, Optional.of(new ReviewState.Outcome(passed, time))));
          }
        };
    slowly(
        land ? "applying" : "validating",
        runner -> {
          plan.save(root);
          return Transaction.run(
              analysis.assessor(),
              new Transaction.Order(
                  plan, candidates, true, Integer.MAX_VALUE, options.gates(), land),
              runner,
              live);
        },
        report -> finish(report, land));
  }

  void undo() {
    slowly(
        "undoing",
        _ -> Journal.undo(root),
        restored -> {
          state().gates.clear();
          host.say(Tone.GOOD, "Restored " + Words.count(restored.files().size(), "file"));
          refresh();
        });
  }

  /**
   * Only a screen that is looked at plans again after a save. It waits its turn behind the gates.
   */
  private void catchUp() {
    if (outdated && visible && !planQueued) {
      load(() -> {});
    }
  }

  private void finish(Report report, boolean landed) {
    report.results().stream()
        .filter(result -> !result.reason().equals(Transaction.CANCELLED))
        .forEach(result -> state().results.put(result.id(), result));
    reported.run();
    if (report.results().stream()
        .anyMatch(result -> result.reason().equals(Transaction.CANCELLED))) {
      host.say(Tone.WARN, "Cancelled. Nothing was changed.");
    } else if (landed) {
      host.open(ReportSheet.of(report));
    } else {
      host.say(
          report.status().isGood() ? Tone.GOOD : Tone.WARN,
          Words.format(
              "%d of %d passed the gates. Loss %.4f → %.4f",
              report.count(Report.Status.REVIEWED),
              report.results().size(),
              report.lossBefore(),
              report.lossAfter()));
    }
    if (landed || report.count(Report.Status.STALE) > 0) {
      refresh();
    }
  }

  private void refresh() {
    analysis.score((_, _) -> {});
    load(() -> {});
  }

  /** Runs work that Esc and quitting can cancel. */
  private <T> void slowly(String what, Function<Runner, T> work, Consumer<T> then) {
    Runnable done =
        () -> {
          planQueued &= !what.equals(PLANNING);

          if (state != null) {
            state.gates.values().removeIf(Optional::isEmpty);
          }
        };
    errands.add(
        what,
        work,
        result -> {
          done.run();
          then.accept(result);
        },
        error -> {
          done.run();
          failure = error.getMessage() + "\n" + error.hint();
          if (state != null && error.getMessage().contains("\n")) {
            host.open(
                new Sheet("Nothing was changed", _ -> failure.lines().map(Line::of).toList()));
          } else {
            host.say(error);
          }
        });
  }
}
