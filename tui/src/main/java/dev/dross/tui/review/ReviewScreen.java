package dev.dross.tui.review;

import dev.dross.engine.Internal;
import dev.dross.engine.Words;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Decisions;
import dev.dross.engine.change.Fix;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Goal;
import dev.dross.engine.change.Planner;
import dev.dross.engine.change.Structural;
import dev.dross.engine.model.Decl;
import dev.dross.engine.store.Settings;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.proposal.Proposals;
import dev.dross.tui.screen.Analysis;
import dev.dross.tui.screen.Host;
import dev.dross.tui.screen.Screen;
import dev.dross.tui.term.Event;
import dev.dross.tui.widget.Confirm;
import dev.dross.tui.widget.KeyMap;
import dev.dross.tui.widget.Prompt;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns keys and clicks into decisions, and into jobs for {@link ReviewJobs}. */
public final class ReviewScreen implements Screen {

  private final Host host;
  private final Options options;

  private final KeyMap keys = new KeyMap();
  private final ReviewView view;
  private final ReviewJobs jobs;
  private final Proposals proposals;
  private Runnable comeForward = () -> {};

  /** What to plan and how to gate it; {@code first} opens the program on this screen. */
  public record Options(Planner.Request request, GateOptions gates, boolean first) {
    /** The built-in recipes, under the gates of the settings. */
    public static Options usual(Path root) {
      return new Options(Planner.Request.USUAL, GateOptions.of(Settings.of(root)), false);
    }
  }

  public ReviewScreen(Host host, Analysis analysis, Options options) {
    this.host = host;
    this.options = options;

    this.proposals = new Proposals(host, analysis, options.gates());
    this.view = new ReviewView(proposals);
    this.jobs =
        new ReviewJobs(host, analysis, options, proposals, () -> view.detail.scroll.reset(0));
    Optional<Structural> asked = options.request().structural();
    ProposalKeys structural =
        new ProposalKeys(
            host,
            proposals,
            jobs,
            view.detail,
            asked.orElse(new Structural(new Goal.Hotspots(Integer.MAX_VALUE), options.gates())));
    asked.ifPresent(_ -> structural.proposeFirst());
    Prompt filter =
        new Prompt("filter by recipe, file or decision: ", new FilterPrompt(this::state));
    keys.bind("Esc", "cancel the planning or the gates", jobs.running::cancel)
        .bar("cancel")
        .when(jobs.running::isRunning);
    keys.bind("Esc", "stop proposing", proposals::cancel)
        .bar("cancel")
        .when(() -> proposals.isRunning() && !jobs.running.isRunning());
    keys.bind("Esc", "drop the filter", () -> state().filter(""))
        .bar("show all")
        .when(() -> jobs.hasPlan() && !state().filter().isEmpty());
    keys.bindEach(
            "Down Up j k g G",
            "select a candidate",
            key -> state().select(state().selected() + (long) view.list.step(key)))
        .when(() -> jobs.hasPlan());
    keys.bindEach("PgUp PgDn", "scroll the diff", view.detail.scroll::press)
        .when(() -> jobs.hasPlan());
    keys.bind("y", "stage it and move on", () -> decide(Decisions.Choice.STAGED, true))
        .bar("stage")
        .when(this::canDecide);
    keys.bind("n", "skip it and move on", () -> decide(Decisions.Choice.SKIPPED, true))
        .bar("skip")
        .when(this::canDecide);
    keys.bind("A", "apply the staged ones through the gates; it compiles", this::confirm)
        .bar("apply staged")
        .when(() -> isIdle() && !state().staged().isEmpty());
    structural.bindReshaping(keys);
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
            () ->
                jobs.run(state().staged().isEmpty() ? List.of(current()) : state().staged(), false))
        .bar("validate")
        .when(() -> isIdle() && (canDecide() || !state().staged().isEmpty()));
    keys.bind("u", "undo the last apply", jobs::undo)
        .bar("undo")
        .when(() -> isIdle() && jobs.canUndo());
    structural.bindProposing(keys);
    keys.bind("f", "filter by recipe, file or decision", () -> host.open(filter.blank()))
        .bar("filter")
        .when(() -> jobs.hasPlan());
    keys.bind("r", "plan again", () -> jobs.load(() -> {})).when(() -> !jobs.running.isRunning());
  }

  @Override
  public String key() {
    return "2";
  }

  @Override
  public String title() {
    if (jobs.hasPlan() && !state().staged().isEmpty()) {
      return "Review (" + state().staged().size() + " staged)";
    }
    return proposals.current().isEmpty()
        ? "Review"
        : "Review (" + proposals.current().size() + " proposed)";
  }

  @Override
  public KeyMap keys() {
    return keys;
  }

  @Override
  public void show() {
    jobs.show();
  }

  @Override
  public void hide() {
    jobs.hide();
  }

  @Override
  public void leave() {
    jobs.running.leave();
    proposals.leave();
  }

  /** The structural candidates that it lists, to which another screen may add. */
  @Internal
  public Proposals proposals() {
    return proposals;
  }

  /** Has {@code show} switch to this screen when a candidate is opened. */
  @Internal
  public void onOpen(Runnable show) {
    comeForward = show;
  }

  /** Switches to this screen, with one of the proposals in hand. */
  @Internal
  public void open(Candidate proposal) {
    jobs.select(proposal);
    comeForward.run();
  }

  /** Stages the fixes in these functions, for another screen. */
  public void stage(List<Decl> functions) {
    Set<String> places =
        functions.stream()
            .map(function -> function.file().path() + " " + function.path())
            .collect(Collectors.toSet());
    jobs.withFreshPlan(
        () -> {
          List<Candidate> fixes =
              state().plan().candidates().stream()
                  .filter(
                      candidate ->
                          candidate.decision() != Candidate.Decision.BLOCKED
                              && places.contains(candidate.file() + " " + candidate.item()))
                  .toList();
          jobs.decisions.decide(fixes, Decisions.Choice.STAGED);
          host.say(
              fixes.isEmpty() ? Tone.WARN : Tone.GOOD,
              fixes.isEmpty()
                  ? "No fix here can run; screen 2 says why"
                  : Words.format(
                      "Staged %d (%s). Review and apply on screen 2",
                      fixes.size(),
                      Words.delta(fixes.stream().mapToDouble(Candidate::lossDelta).sum())));
        });
  }

  @Override
  public void mouse(Event.Mouse mouse) {
    if (!jobs.hasPlan() || !view.isOverList(mouse.x(), mouse.y())) {
      view.detail.scroll.by(mouse.wheel());
    } else {
      state()
          .select(
              mouse.wheel() != 0
                  ? state().selected() + Integer.signum(mouse.wheel())
                  : view.candidateAt(mouse.y()).orElse(state().selected()));
    }
  }

  @Override
  public void draw(Canvas canvas, Rect area) {
    if (!jobs.hasPlan()) {
      ReviewView.drawWaiting(
          canvas,
          area,
          jobs.failure(),
          proposals.isRunning()
              ? proposals.activity()
              : ("Planning… " + jobs.planProgress()).strip(),
          proposals.isRunning()
              ? "Each proposal is compiled in a scratch copy, which can take minutes."
              : options.request().clippy().isPresent()
                  ? "Clippy builds the project first, which can take minutes."
                  : "Each fix is formatted and its gain measured.");
    } else {
      view.draw(
          canvas,
          area,
          state(),
          options.gates(),
          (jobs.running.activity() + " " + jobs.planProgress()).strip());
    }
  }

  private void decide(Decisions.Choice choice, boolean moveOn) {
    Candidate candidate = current();
    jobs.decisions.decide(List.of(candidate), choice);
    // Under a filter it may have left the list, and the next one is in its place.
    state().select(state().selected() + (moveOn && state().shown().contains(candidate) ? 1L : 0L));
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
            () -> jobs.run(staged, true)));
  }

  private boolean isIdle() {
    return jobs.hasPlan() && !jobs.running.isRunning() && !proposals.isRunning();
  }

  private boolean canDecide() {
    return jobs.hasPlan()
        && state()
            .current()
            .filter(candidate -> candidate.decision() != Candidate.Decision.BLOCKED)
            .isPresent();
  }

  private Candidate current() {
    return state().current().orElseThrow();
  }

  private ReviewState state() {
    return jobs.state();
  }
}
