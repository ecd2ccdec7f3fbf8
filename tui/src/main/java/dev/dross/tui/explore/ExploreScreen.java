package dev.dross.tui.explore;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.loss.ShortNames;
import dev.dross.engine.model.Decl;
import dev.dross.engine.session.Notice;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceTree;
import dev.dross.tui.explore.compiler.CompilerPanes;
import dev.dross.tui.explore.split.Splits;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.proposal.Proposals;
import dev.dross.tui.screen.Analysis;
import dev.dross.tui.screen.Host;
import dev.dross.tui.screen.Screen;
import dev.dross.tui.screen.Sources;
import dev.dross.tui.screen.Term;
import dev.dross.tui.screen.Verb;
import dev.dross.tui.term.Event;
import dev.dross.tui.widget.KeyMap;
import dev.dross.tui.widget.PaneSearch;
import dev.dross.tui.widget.Picker;
import dev.dross.tui.widget.Prompt;
import dev.dross.tui.widget.WayBack;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns keys, clicks and commands into changes of the Explore screen's state. */
public final class ExploreScreen implements Screen {
  private final Host host;
  private final Analysis analysis;
  private final Consumer<Decl> addToDocument;
  private final Consumer<List<Decl>> stage;
  private final KeyMap keys = new KeyMap();
  private final WayBack back = new WayBack();
  private final Explored shown = new Explored();
  private final SearchPrompt search = new SearchPrompt(this::state);
  private final CompilerPanes compiler;
  private final Splits splits;
  private final ExploreView view;
  private final PaneSearch paneSearch;
  private final Moves moves;
  private final Marker marker;
  private final HistoryKeys history;
  private final DismissPrompt dismissal;
  private @Nullable Sources sources;

  public ExploreScreen(
      Host host,
      Analysis analysis,
      GateOptions gates,
      Consumer<Decl> addToDocument,
      Consumer<List<Decl>> stage) {
    this(
        host, analysis, gates, addToDocument, stage, new Proposals(host, analysis, gates), _ -> {});
  }

  /** {@code review} opens one of the {@code proposals} in Review. */
  @Internal
  public ExploreScreen(
      Host host,
      Analysis analysis,
      GateOptions gates,
      Consumer<Decl> addToDocument,
      Consumer<List<Decl>> stage,
      Proposals proposals,
      Consumer<Candidate> review) {
    this.stage = stage;
    this.addToDocument = addToDocument;
    this.host = host;
    this.analysis = analysis;
    this.marker = new Marker(host, analysis, gates, marks -> state().mark(marks));
    this.dismissal = new DismissPrompt(host, analysis);
    this.compiler = new CompilerPanes(host, analysis, gates);
    this.history = new HistoryKeys(host, analysis, shown);
    SourceView source = new SourceView();
    this.splits =
        new Splits(host, proposals, review, this::function, () -> state().reasons(), source);
    this.view = new ExploreView(compiler, splits, source, host::spell);
    this.paneSearch = new PaneSearch(() -> view.rowsOf(state().focus));
    this.moves = new Moves(host, shown, view, compiler, paneSearch);
    analysis.onChange(this::update);
    moves.bindArrows(keys);
    back.bind(keys);
    splits.bind(keys, back, shown.scored, shown.selected);
    bindSearch();
    moves.bindPanes(keys, back);
    compiler.bind(keys, back, shown.scored, shown.selected);
    bindActions();
    bindViews();
    history.bind(keys, back);
  }

  @Override
  public String key() {
    return "1";
  }

  @Override
  public String title() {
    return "Explore";
  }

  @Override
  public KeyMap keys() {
    return keys;
  }

  @Override
  public List<Term> terms() {
    return ExploreTerms.ALL;
  }

  @Override
  public List<Verb> verbs() {
    if (!shown.scored.isMet()) {
      return List.of();
    }
    return List.of(
        new Verb(
            "goto",
            "ITEM",
            "select a hotspot by its name",
            () -> namesBy(Hotspot::path),
            this::goTo),
        new Verb(
            "search",
            "REGEX",
            "search names and files",
            () -> namesBy(hotspot -> ShortNames.of(hotspot.decl())),
            search::accept),
        new Verb(
            "dimension",
            "NAME",
            "show one dimension, or all",
            () ->
                Stream.concat(
                        Stream.of("all"),
                        state().scores().stream().map(score -> score.dimension().label()))
                    .toList(),
            name ->
                state()
                    .show(
                        name.equals("all")
                            ? Optional.empty()
                            : Optional.of(Dimension.named(name)))),
        new Verb(
            "sort",
            "COLUMN",
            "show the table in this order",
            () -> state().table.columns().stream().map(Column::label).toList(),
            name -> {
              state().table.sortBy(Verb.choose(name, state().table.columns(), Column::label));
              state().showsTable = true;
            }),
        history.verb(),
        Verb.of("rescore", "score again", analysis::rescore));
  }

  /** Selects the item that a candidate is about, and says whether it has a frame. */
  @Internal
  public boolean select(Candidate candidate) {
    Optional<Decl> item =
        analysis.current().stream()
            .flatMap(Assessment::decls)
            .filter(
                decl ->
                    decl.file().path().equals(candidate.file())
                        && decl.path().equals(candidate.item()))
            .min(Comparator.comparingInt(decl -> Math.abs(decl.line() - candidate.line())))
            .filter(
                decl ->
                    state().plain().hotspots().stream()
                        .anyMatch(hotspot -> hotspot.decl().isWithin(decl)));
    if (item.isPresent()) {
      state().show(Optional.empty());
      moves.goTo(item.get());
    }
    return item.isPresent();
  }

  @Override
  public void leave() {
    marker.clippy.leave();
    compiler.leave();
    history.leave();
    splits.proposals().leave();
  }

  @Override
  public void mouse(Event.Mouse mouse) {
    Optional<Dimension> clicked = view.legendAt(mouse.x(), mouse.y());
    if (clicked.isPresent() && mouse.wheel() == 0) {
      state().show(state().dimension().equals(clicked) ? Optional.empty() : clicked);
    } else if (shown.listed.isMet()) {
      view.paneAt(mouse.x(), mouse.y()).ifPresent(pane -> moves.mouse(pane, mouse));
    }
  }

  @Override
  public void draw(Canvas canvas, Rect area) {
    if (sources == null) {
      analysis.drawProgress(canvas, area);
      return;
    }
    view.draw(canvas, area, state(), sources);
    if (shown.isInPane()) {
      paneSearch.draw(canvas);
    }
  }

  private void bindSearch() {
    Prompt prompt = new Prompt("/", search);
    paneSearch.bind(keys, back, host::open, shown::isInPane);
    keys.bindEach(
            "n N",
            "go to the next matching hotspot, to the one before",
            key -> state().nextMatch(Explored.direction(key)))
        .bar("next")
        .when(() -> !shown.isInPane() || !paneSearch.isOn())
        .needs(
            () -> shown.is(state -> !state.search().matches().isEmpty()),
            "nothing has been found; {/} searches");
    keys.bind(
            "/",
            "search the hotspots' names and files, by text or regex",
            () -> host.open(prompt.blank()))
        .bar("search")
        .when(() -> !shown.isInPane())
        .needs(shown.scored, shown.listed);
    back.add("end search", () -> shown.is(state -> state.search().isOn()), () -> state().find(""));
  }

  private void bindActions() {
    keys.bind(
            "e",
            "open your editor here, then score again",
            () -> edit(state().hotspot().file(), state().hotspot().line()))
        .bar("edit")
        .needs(shown.scored, shown.selected);
    keys.bind(
            "s",
            "stage the small fixes under this frame",
            () -> stage.accept(state().fixable().stream().map(Hotspot::decl).toList()))
        .bar("stage")
        .needs(shown.scored, shown.selected)
        .needs(
            () -> !state().fixable().isEmpty(),
            "no lint has found anything here; {p} proposes a split");
    keys.bind(
            "a",
            "add this item and its reasons to the document",
            () -> addToDocument.accept(requireNonNull(state().selection().frame().decl())))
        .bar("add")
        .needs(shown.scored, shown.selected)
        .needs(() -> state().selection().frame().decl() != null, "this frame is no item");
    keys.bind("x", "dismiss this, with a comment that says why", () -> dismissal.open(state()))
        .bar("dismiss")
        .needs(shown.scored, shown.selected)
        .needs(
            () -> state().isOnItem() && !state().showsFindings(),
            "select one item of the loss first");
    keys.bind("y", "copy file:line", () -> host.copy(state().hotspot().location()))
        .bar("copy")
        .needs(shown.scored, shown.selected);
    keys.bind("r", "score again", analysis::rescore).needs(shown.scored);
    keys.bind("w", "list the warnings", this::listWarnings)
        .needs(() -> !analysis.notices().isEmpty(), "there are no warnings");
  }

  private void bindViews() {
    keys.bind(
            "f", "switch between the loss and the lints' findings", () -> state().switchFindings())
        .barSaying(() -> state().showsFindings() ? "loss" : "findings")
        .needs(shown.scored);
    keys.bind("C", "run Clippy and add its findings; it compiles", marker::runClippy)
        .bar("clippy")
        .when(() -> !marker.clippy.isRunning())
        .needs(shown.scored);
    keys.bind("C", "stop Clippy", marker.clippy::cancel).when(marker.clippy::isRunning);
    keys.bind("d", "show one dimension at a time", () -> state().nextDimension())
        .bar("dimension")
        .needs(shown.scored)
        .needs(
            () -> !state().showsFindings() && !state().assessment().hotspots().isEmpty(),
            "no loss is shown");
    keys.bind("o", "root the graph at dimensions, or at modules", () -> state().switchRooting())
        .bar("root")
        .needs(shown.scored, shown.selected)
        .needs(() -> !state().showsTable, "it belongs to the graph, which {t} brings back");
    back.add("loss", () -> shown.is(ExploreState::showsFindings), () -> state().switchFindings());
    back.add(
        "all dimensions",
        () -> shown.is(state -> state.dimension().isPresent()),
        () -> state().show(Optional.empty()));
    back.add("stop Clippy", marker.clippy::isRunning, marker.clippy::cancel);
  }

  private void update(Assessment assessment) {
    SourceTree tree = assessment.workspace().tree();
    sources = sources == null ? new Sources(host, tree) : sources.renewed(tree);
    shown.update(analysis.project().title(), assessment);
    state().warnings = analysis.notices().size();
    state().kept = analysis.kept();
    marker.refresh();
    compiler.refresh();
    splits.refresh();
  }

  private List<String> namesBy(Function<Hotspot, String> name) {
    return state().assessment().hotspots().stream().map(name).distinct().toList();
  }

  private void goTo(String name) {
    if (name.equals(state().selection().root().name())) {
      state().selection().select(state().selection().root());
      return;
    }
    state()
        .reveal(
            Search.named(name, state().assessment().hotspots())
                .orElseThrow(
                    () ->
                        DrossException.input(
                            "usage",
                            "no hotspot is called `" + name + "`",
                            "Tab lists the names; an item without loss has no frame")));
    view.startAt(state(), Search.lineOf(name));
  }

  private void listWarnings() {
    Consumer<List<Notice>> open =
        chosen ->
            chosen.getFirst().located().ifPresent(warning -> edit(warning.file(), warning.line()));
    host.open(new Picker<>("warnings", analysis.notices(), new WarningRows(), open).forOne("edit"));
  }

  private void edit(RepoPath file, int line) {
    if (host.edit(analysis.project().root().resolve(file.value()), line)) {
      analysis.rescore();
    } else {
      // An editor that failed may still have saved, and its message must stay.
      analysis.score((_, _) -> {});
    }
  }

  private Optional<Decl> function() {
    return shown.hasSelection() && !compiler.isOn() ? state().function() : Optional.empty();
  }

  private ExploreState state() {
    return shown.state();
  }
}
