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
import dev.dross.engine.session.Proposed;
import dev.dross.engine.store.Settings;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.proposal.Proposals;
import dev.dross.tui.screen.Analysis;
import dev.dross.tui.screen.Host;
import dev.dross.tui.screen.Screen;
import dev.dross.tui.screen.Term;
import dev.dross.tui.screen.Verb;
import dev.dross.tui.term.Event;
import dev.dross.tui.widget.Confirm;
import dev.dross.tui.widget.KeyMap;
import dev.dross.tui.widget.Need;
import dev.dross.tui.widget.PaneSearch;
import dev.dross.tui.widget.Prompt;
import dev.dross.tui.widget.WayBack;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Turns keys and clicks into decisions, and into jobs for {@link ReviewJobs}. */
public final class ReviewScreen implements Screen {

  private final Host host;
  private final Options options;

  private final KeyMap keys = new KeyMap();
  private final ReviewView view;
  private final ReviewJobs jobs;
  private final Proposals proposals;
  private final WayBack back = new WayBack();
  private final PaneSearch search;
  private final Need planned = new Need(this::hasPlan, "there is no plan yet");
  private List<Proposed> seen = List.of();
  private Runnable comeForward = () -> {};
  private Predicate<Candidate> explore = _ -> false;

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
    this.view = new ReviewView(host, analysis, proposals, options.gates());
    this.search = new PaneSearch(() -> view.detail.rows);
    this.jobs = new ReviewJobs(host, analysis, options, proposals, view.detail::startAgain);
    Optional<Structural> asked = options.request().structural();
    ProposalKeys structural =
        new ProposalKeys(
            host,
            proposals,
            jobs,
            view.detail,
            asked.orElse(new Structural(new Goal.Hotspots(Integer.MAX_VALUE), options.gates())));
    asked.ifPresent(_ -> structural.proposeFirst());
    Need listed = new Need(() -> hasPlan() && state().row().isPresent(), "the list is empty");
    back.bind(keys);
    // While a search of the diff is on, `n` is its key.
    search.bind(keys, back, host::open, view.panes::isOnText);
    bindDecisions(listed, structural.idle());
    structural.bindProposing(keys, planned);
    structural.bindReshaping(keys, () -> !view.panes.isOnText());
    bindList(listed);
    view.panes.bind(keys, back, listed, search::end);
    back.add("cancel", jobs::isChanging, jobs.running::cancel);
    back.add("cancel", proposals::isRunning, proposals::cancel);
    back.addUnasked("cancel", jobs.running::isRunning, jobs.running::cancel);
  }

  private void bindDecisions(Need listed, Need idle) {
    Need[] decidable = {
      planned,
      listed,
      new Need(
          () -> row().section() != ReviewRow.Section.ADVICE,
          "advice has no edit yet; {p} proposes one"),
      new Need(
          () -> row().section() != ReviewRow.Section.BLOCKED,
          "this is blocked, for the reason beside it"),
      new Need(view.panes::showsText, "the diff is hidden; {+} brings it back")
    };
    keys.bind("y", "stage it and move on", () -> decide(Decisions.Choice.STAGED, true))
        .bar("stage")
        .needs(decidable);
    keys.bind("n", "skip it and move on", () -> decide(Decisions.Choice.SKIPPED, true))
        .bar("skip")
        .when(() -> !view.panes.isOnText() || !search.isOn())
        .needs(decidable);
    keys.bind("A", "apply the staged ones through the gates; it compiles", this::confirmApply)
        .bar("apply staged")
        .needs(planned)
        .needs(() -> !state().staged().isEmpty(), "nothing is staged; {y} stages a candidate")
        .needs(idle);
    keys.bind("u", "undo the last apply", this::confirmUndo)
        .bar("undo")
        .needs(planned)
        .needs(jobs::canUndo, "there is no apply to undo")
        .needs(idle);
    keys.bind("Space", "stage it, or take that back", this::toggle).needs(decidable);
    keys.bind(
            "v",
            "validate the staged ones, or else this one, and change nothing; it compiles",
            () -> jobs.run(state().staged().isEmpty() ? row().members() : state().staged(), false))
        .bar("validate")
        .needs(planned)
        .needs(
            () ->
                !state().staged().isEmpty()
                    || (listed.isMet() && row().section() == ReviewRow.Section.READY),
            "nothing is staged, and this row has no edit")
        .needs(idle);
  }

  private void bindList(Need listed) {
    Prompt filter =
        new Prompt("filter by recipe, file, item or decision: ", new FilterPrompt(this::state));
    keys.bindEach(
            "Down Up j k g G",
            "select a row",
            key -> state().select(state().selected() + (long) view.panes.list.step(key)))
        .when(() -> !view.panes.isOnText())
        .needs(planned, listed);
    keys.bind(
            "Enter",
            "list a group's fixes, show advice in Explore, or go into the diff",
            this::enter)
        .barSaying(() -> row().isGroup() ? "list" : row().first().isAdvice() ? "explore" : "diff")
        .needs(planned, listed)
        .needs(
            () -> !view.panes.isOnText() || row().first().isAdvice(),
            "you are in the diff; {Esc} returns to the list");
    keys.bind("/ f", "filter by recipe, file, item or decision", () -> host.open(filter.blank()))
        .barSaying(() -> view.panes.isOnText() ? "" : "filter")
        .needs(planned);
    keys.bind("r", "plan again", () -> jobs.load(() -> {}))
        .needs(() -> !jobs.running.isRunning(), "a plan is being made, or the gates are running");
    back.add(
        "fold",
        () ->
            listed.isMet()
                && (row().kind() == ReviewRow.Kind.MEMBER
                    || row().kind() == ReviewRow.Kind.UNFOLDED)
                && state().filter().isBlank(),
        () -> state().fold());
    back.add("show all", () -> hasPlan() && !state().filter().isEmpty(), () -> state().filter(""));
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
  public List<Term> terms() {
    return ReviewTerms.ALL;
  }

  @Override
  public List<Verb> verbs() {
    FilterPrompt filter = new FilterPrompt(this::state);
    return hasPlan()
        ? List.of(
            new Verb(
                "filter",
                "WORDS",
                "filter by recipe, file, item or decision",
                () -> filter.complete(""),
                filter::accept))
        : List.of();
  }

  @Override
  public void show() {
    // One that was made from another screen is what the user has come for.
    proposals.current().stream()
        .filter(one -> !seen.contains(one))
        .findFirst()
        .ifPresent(one -> jobs.select(one.candidate()));
    jobs.show();
  }

  @Override
  public void hide() {
    seen = proposals.current();
    jobs.hide();
  }

  @Override
  public Optional<String> unsaved() {
    boolean isStaged =
        hasPlan() && state().staged().stream().anyMatch(one -> proposals.of(one).isPresent());
    return Optional.of("A proposal is staged and not applied. It would have to be proposed again.")
        .filter(_ -> isStaged);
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

  /** Has {@code show} take an item of advice to Explore, and say whether it has a frame there. */
  @Internal
  public void onExplore(Predicate<Candidate> show) {
    explore = show;
  }

  /** Switches to this screen, with one of the proposals in hand. */
  @Internal
  public void open(Candidate proposal) {
    comeForward.run();
    jobs.select(proposal);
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
                      "Staged %d (%s of the loss). Review and apply on screen 2",
                      fixes.size(),
                      Words.signedShare(
                          fixes.stream().mapToDouble(Candidate::lossDelta).sum(),
                          state().plan().compositeLoss())));
        });
  }

  @Override
  public void mouse(Event.Mouse mouse) {
    if (!hasPlan() || !view.panes.isForList(mouse)) {
      return;
    }
    if (mouse.wheel() != 0) {
      state().select((long) state().selected() + Integer.signum(mouse.wheel()));
      return;
    }
    view.rowAt(mouse).ifPresent(state()::select);
    if (mouse.action() == Event.Action.DOUBLE_CLICK && view.rowAt(mouse).isPresent()) {
      enter();
    }
  }

  @Override
  public void draw(Canvas canvas, Rect area) {
    if (hasPlan()) {
      view.draw(canvas, area, state());
      if (view.panes.isOnText()) {
        search.draw(canvas);
      }
    } else if (proposals.isRunning()) {
      ReviewView.drawWaiting(
          canvas,
          area,
          jobs.failure(),
          "Proposing…",
          "Each proposal is compiled in a scratch copy, which can take minutes.");
    } else {
      ReviewView.drawWaiting(
          canvas,
          area,
          jobs.failure(),
          "Planning…",
          options.request().clippy().isPresent()
              ? "Clippy builds the project first, which can take minutes."
              : "Each fix is formatted and its gain measured.");
    }
  }

  private void enter() {
    if (row().isGroup()) {
      state().fold();
    } else if (!row().first().isAdvice()) {
      view.panes.enterText();
    } else if (!explore.test(row().first())) {
      host.say(Tone.TEXT, row().first().item() + " has no loss, so it has no frame in Explore");
    }
  }

  private void toggle() {
    boolean isStaged = state().choicesOn(row()).equals(Set.of(Decisions.Choice.STAGED));
    decide(isStaged ? Decisions.Choice.UNDECIDED : Decisions.Choice.STAGED, false);
  }

  private void decide(Decisions.Choice choice, boolean moveOn) {
    state().landed = Optional.empty();
    jobs.decisions.decide(row().members(), choice);
    if (moveOn) {
      state().moveOn();
    }
  }

  private void confirmUndo() {
    host.open(
        new Confirm(
            "Undo the last apply?",
            List.of(
                "Its files are put back as they were. If you have edited one since, nothing is changed."),
            jobs::undo));
  }

  private void confirmApply() {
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
                Words.some(
                        staged.stream().map(one -> one.recipe() + " at " + one.location()).toList(),
                        3)
                    + ".",
                host.spell(
                    "Each lands only if it passes the gates, first in a scratch copy and then here. {u} takes it back.")),
            () -> jobs.run(staged, true)));
  }

  private boolean hasPlan() {
    return jobs.hasPlan();
  }

  private ReviewRow row() {
    return state().row().orElseThrow();
  }

  private ReviewState state() {
    return jobs.state();
  }
}
