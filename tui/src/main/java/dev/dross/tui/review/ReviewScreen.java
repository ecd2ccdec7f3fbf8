package dev.dross.tui.review;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.Words;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Decisions;
import dev.dross.engine.change.Fix;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Journal;
import dev.dross.engine.change.Plan;
import dev.dross.engine.change.Planner;
import dev.dross.engine.change.Report;
import dev.dross.engine.change.Stage;
import dev.dross.engine.change.Transaction;
import dev.dross.engine.model.Decl;
import dev.dross.engine.store.Settings;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Analysis;
import dev.dross.tui.screen.Errands;
import dev.dross.tui.screen.Host;
import dev.dross.tui.screen.Screen;
import dev.dross.tui.term.Event;
import dev.dross.tui.widget.Confirm;
import dev.dross.tui.widget.KeyMap;
import dev.dross.tui.widget.Prompt;
import dev.dross.tui.widget.Sheet;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns keys into decisions, and runs the same transaction as the commands. */
public final class ReviewScreen implements Screen {
  private static final String PLANNING = "planning…";

  private final Host host;
  private final Analysis analysis;
  private final Options options;
  private final Path root;
  private final KeyMap keys = new KeyMap();
  private final ReviewView view = new ReviewView();
  private final Errands errands;
  private @Nullable ReviewState state;

  private String failure = "";
  private boolean outdated = true;
  private boolean visible;

  private boolean planQueued;
  private boolean scored;

  /** What to plan and how to gate it; {@code first} opens the program on this screen. */
  public record Options(Planner.Request request, GateOptions gates, boolean first) {
    /** The built-in recipes, under the gates of the settings. */
    public static Options usual(Path root) {
      return new Options(Planner.Request.USUAL, GateOptions.of(Settings.of(root)), false);
    }
  }

  private record Loaded(Plan plan, Decisions decisions, List<String> recovered) {}

  public ReviewScreen(Host host, Analysis analysis, Options options) {
    this.host = host;
    this.analysis = analysis;
    this.options = options;
    this.root = analysis.project().root();
    this.errands = new Errands(host);
    analysis.onChange(
        _ -> {
          // The first assessment is no change. A later one is, also while a plan is being made.
          outdated |= scored;
          scored = true;
          catchUp();
        });
    Prompt filter =
        new Prompt("filter by recipe, file or decision: ", new FilterPrompt(this::state));
    keys.bind("Esc", "cancel the gates", errands::cancel).bar("cancel").when(errands::isRunning);
    keys.bind("Esc", "drop the filter", () -> state().filter(""))
        .bar("show all")
        .when(() -> state != null && !state.filter().isEmpty());
    keys.bindEach(
            "Down Up j k g G",
            "select a candidate",
            key -> state().select(state().selected() + (long) view.list.step(key)))
        .when(() -> state != null);
    keys.bindEach("PgUp PgDn", "scroll the diff", view.detail::press).when(() -> state != null);
    keys.bind("y", "stage it and move on", () -> decide(Decisions.Choice.STAGED, true))
        .bar("stage")
        .when(this::canDecide);
    keys.bind("n", "skip it and move on", () -> decide(Decisions.Choice.SKIPPED, true))
        .bar("skip")
        .when(this::canDecide);
    keys.bind(
            "Space",
            "stage it, or take that back",
            () ->
                decide(
                    state().decisions.on(current()) == Decisions.Choice.STAGED
                        ? Decisions.Choice.UNDECIDED
                        : Decisions.Choice.STAGED,
                    false))
        .bar("toggle")
        .when(this::canDecide);
    keys.bind(
            "v",
            "validate the staged ones, or else this one; it compiles",
            () -> run(state().staged().isEmpty() ? List.of(current()) : state().staged(), false))
        .bar("validate")
        .when(() -> isIdle() && (canDecide() || !state().staged().isEmpty()));
    keys.bind("A", "apply the staged ones through the gates; it compiles", this::confirm)
        .bar("apply staged")
        .when(() -> isIdle() && !state().staged().isEmpty());
    keys.bind("u", "undo the last apply", this::undo)
        .bar("undo")
        .when(() -> isIdle() && Journal.canUndo(root));
    keys.bind("f", "filter by recipe, file or decision", () -> host.open(filter.blank()))
        .bar("filter")
        .when(() -> state != null);
    keys.bind("r", "plan again", () -> load(() -> {})).when(() -> !errands.isRunning());
  }

  @Override
  public String key() {
    return "2";
  }

  @Override
  public String title() {
    return "Review"
        + (state == null || state.staged().isEmpty()
            ? ""
            : " (" + state.staged().size() + " staged)");
  }

  @Override
  public KeyMap keys() {
    return keys;
  }

  @Override
  public void show() {
    visible = true;
    catchUp();
  }

  @Override
  public void hide() {
    visible = false;
  }

  /**
   * Only a screen that is looked at plans again after a save. It waits its turn behind the gates.
   */
  private void catchUp() {
    if (outdated && visible && !planQueued) {
      load(() -> {});
    }
  }

  @Override
  public void leave() {
    errands.leave();
  }

  /** Stages the fixes in these functions, for another screen. */
  public void stage(List<Decl> functions) {
    Set<String> places =
        functions.stream()
            .map(function -> function.file().path() + " " + function.path())
            .collect(Collectors.toSet());
    Runnable stage =
        () -> {
          List<Candidate> fixes =
              state().plan().candidates().stream()
                  .filter(
                      candidate ->
                          candidate.decision() != Candidate.Decision.BLOCKED
                              && places.contains(candidate.file() + " " + candidate.item()))
                  .toList();
          record(fixes, Decisions.Choice.STAGED);
          host.say(
              fixes.isEmpty() ? Tone.WARN : Tone.GOOD,
              fixes.isEmpty()
                  ? "No fix here can run; screen 2 says why"
                  : Words.format(
                      "Staged %d (%s). Review and apply on screen 2",
                      fixes.size(),
                      Words.delta(fixes.stream().mapToDouble(Candidate::lossDelta).sum())));
        };
    if (outdated || state == null) {
      host.say(Tone.MUTED, "Planning…");
      load(stage);
    } else {
      stage.run();
    }
  }

  @Override
  public void mouse(Event.Mouse mouse) {
    if (state == null || !view.isOverList(mouse.x(), mouse.y())) {
      view.detail.by(mouse.wheel());
    } else {
      state.select(
          mouse.wheel() != 0
              ? state.selected() + Integer.signum(mouse.wheel())
              : view.candidateAt(mouse.y()).orElse(state.selected()));
    }
  }

  @Override
  public void draw(Canvas canvas, Rect area) {

    if (state == null) {
      canvas.putCentred(
          area.inset(2, 0),
          failure.isEmpty()
              ? List.of(
                  Line.of("Planning…"),
                  new Line(),
                  Line.of(
                      options.request().clippy().isPresent()
                          ? "Clippy builds the project first, which can take minutes."
                          : "Each fix is formatted and its gain measured.",
                      canvas.theme().style(Tone.MUTED)))
              : failure
                  .lines()
                  .map(line -> Line.of(line, canvas.theme().style(Tone.BAD)))
                  .toList());
    } else {
      view.draw(canvas, area, state, options.gates(), errands.activity());
    }
  }

  private void load(Runnable then) {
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

  private void decide(Decisions.Choice choice, boolean moveOn) {
    Candidate candidate = current();
    record(List.of(candidate), choice);
    // Under a filter it may have left the list, and the next one is in its place.
    state().select(state().selected() + (moveOn && state().shown().contains(candidate) ? 1L : 0L));
  }

  private void record(List<Candidate> candidates, Decisions.Choice choice) {
    state().decisions =
        Decisions.record(root, candidates.stream().map(Candidate::id).toList(), choice);
  }

  private void confirm() {
    List<Candidate> staged = state().staged();
    long files =
        staged.stream()
            .flatMap(candidate -> candidate.fixes().stream())
            .map(Fix::file)
            .distinct()
            .count();
    host.open(
        new Confirm(
            "Apply "
                + Words.count(staged.size(), "candidate")
                + " to "
                + Words.count(files, "file")
                + "?",
            List.of(
                "Each lands only if it passes the gates, first in a scratch copy and then here. u takes it back."),
            () -> run(staged, true)));
  }

  private void run(List<Candidate> candidates, boolean land) {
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

  private void finish(Report report, boolean landed) {
    report.results().stream()
        .filter(result -> !result.reason().equals(Transaction.CANCELLED))
        .forEach(result -> state().results.put(result.id(), result));
    view.detail.reset(0);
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

  private void undo() {
    slowly(
        "undoing",
        _ -> Journal.undo(root),
        restored -> {
          state().gates.clear();
          host.say(Tone.GOOD, "Restored " + Words.count(restored.files().size(), "file"));
          refresh();
        });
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

  private boolean isIdle() {
    return state != null && !errands.isRunning();
  }

  private boolean canDecide() {
    return state != null
        && state
            .current()
            .filter(candidate -> candidate.decision() != Candidate.Decision.BLOCKED)
            .isPresent();
  }

  private Candidate current() {
    return state().current().orElseThrow();
  }

  private ReviewState state() {
    return requireNonNull(state);
  }
}
