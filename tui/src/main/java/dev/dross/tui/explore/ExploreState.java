package dev.dross.tui.explore;

import dev.dross.engine.check.Tally;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.git.Churn;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.loss.Frame;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.RepoPath;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Everything that the Explore screen shows, apart from how it is drawn. */
final class ExploreState {
  /** The pane that the arrows go to. */
  enum Focus {
    GRAPH,
    SOURCE,
    REASONS
  }

  private final String title;
  private Assessment plain;
  private Assessment assessment;
  private Map<Decl, List<Hotspot>> byItem;
  private Optional<Churn> churn = Optional.empty();
  private Optional<RevisionBaseline> baseline = Optional.empty();
  private Selection selection;
  private Search search = Search.NONE;
  private Frame.Rooting rooting = Frame.Rooting.MODULES;
  private Optional<Dimension> dimension = Optional.empty();
  final Table table = new Table(this::selection);

  private Marks marks = Marks.NONE;
  private boolean showsFindings;
  boolean showsTable;

  /** How many there are to list. */
  int warnings;

  Focus focus = Focus.GRAPH;

  /** Whether the pane with the keys has the whole screen. */
  boolean maximised;

  /** The files that are shown as they last parsed. */
  Set<RepoPath> kept = Set.of();

  ExploreState(String title, Assessment assessment) {
    this.title = title;
    this.assessment = assessment;
    this.plain = assessment;
    this.byItem = byItem(assessment);
    this.selection = new Selection(root(assessment.hotspots()));
  }

  Marks marks() {
    return marks;
  }

  boolean showsFindings() {
    return showsFindings;
  }

  void mark(Marks fresh) {
    marks = fresh;
    if (showsFindings) {
      update(plain);
    }
  }

  /** Makes a frame's width its number of findings, or its loss again. */
  void switchFindings() {
    showsFindings = !showsFindings;
    rooting = showsFindings ? Frame.Rooting.DIMENSIONS : Frame.Rooting.MODULES;
    dimension = Optional.empty();
    weigh(Optional.empty());
  }

  /** As shown: the findings, or the loss, weighed by churn if that is on. */
  Assessment assessment() {
    return assessment;
  }

  boolean isWeighed() {
    return churn.isPresent();
  }

  Optional<RevisionBaseline> baseline() {
    return baseline;
  }

  /**
   * Weighs by churn, or stops doing so, and selects the worst. Penalties then no longer compare
   * with a revision's.
   */
  void weigh(Optional<Churn> by) {
    churn = by;
    baseline = Optional.empty();
    rebuild();
  }

  /** Colours the frames by how they compare with a revision's. */
  void compare(String revision, Assessment then) {
    showsFindings = false;
    churn = Optional.empty();
    baseline = Optional.of(new RevisionBaseline(revision, then, List.of(), Map.of(), 1));
    update(plain);
  }

  void stopComparing() {
    baseline = Optional.empty();
    table.follow(baseline);
  }

  Selection selection() {
    return selection;
  }

  Search search() {
    return search;
  }

  Optional<Dimension> dimension() {
    return dimension;
  }

  /** Whether there is anything to select. */
  boolean hasHotspots() {
    return !selection.root().hotspots().isEmpty();
  }

  /** The worst hotspot of the selected frame: the one whose source is shown. */
  Hotspot hotspot() {
    return selection.frame().worst();
  }

  /** Whether the selection is one item, not a group of them. */
  boolean isOnItem() {
    Frame frame = selection.frame();
    return frame.decl() != null
        && frame.hotspots().stream().allMatch(hotspot -> hotspot.decl().equals(frame.decl()));
  }

  /** The selected item, if it is a function. */
  Optional<Decl> function() {
    return Optional.of(hotspot().decl())
        .filter(item -> item.kind() == ItemKind.FUNCTION && isOnItem());
  }

  /** As scored, whatever is shown. */
  Assessment plain() {
    return plain;
  }

  /** All that is held against the shown item, the shown hotspot first. */
  List<Hotspot> reasons() {
    Hotspot shown = hotspot();
    return Stream.concat(
            Stream.of(shown),
            against(shown.decl()).stream().filter(other -> !other.label().equals(shown.label())))
        .toList();
  }

  /** The hotspots of one item. */
  List<Hotspot> against(Decl item) {
    return byItem.getOrDefault(item, List.of());
  }

  /** The findings under the selection; for one item, whichever of its dimensions is selected. */
  List<Hotspot> fixable() {
    return (isOnItem() ? reasons() : selection.frame().hotspots())
        .stream()
            .filter(hotspot -> showsFindings || hotspot.dimension() == Dimension.LINT_DEBT)
            .toList();
  }

  /**
   * In the table, the selected row; in the graph, the selected frame. A copy takes the others of
   * its row with it.
   */
  List<Hotspot> dismissible() {
    List<Hotspot> row = table.rows().get(table.selected()).item().hotspots();
    if (showsTable) {
      return row;
    }
    List<Hotspot> own = selection.frame().hotspots();
    return Stream.concat(
            own.stream(),
            row.stream()
                .filter(
                    other ->
                        other.dimension() == Dimension.DUPLICATION
                            && own.stream()
                                .anyMatch(
                                    one ->
                                        one.dimension() == Dimension.DUPLICATION
                                            && row.contains(one))))
        .distinct()
        .toList();
  }

  /** Shows a new assessment from the same place. */
  void update(Assessment fresh) {
    Selection old = selection;
    plain = fresh;
    rebuild();
    selection.resume(old);
  }

  /** Shows one dimension, or all, and selects the worst of it. */
  void show(Optional<Dimension> only) {
    dimension = only;
    showsFindings = false;
    rebuild();
  }

  /** The next dimension that has any loss, largest first; after the last, all. */
  void nextDimension() {
    List<Dimension> order =
        scores().stream()
            .filter(score -> score.loss() > 0)
            .map(Assessment.Score::dimension)
            .toList();
    show(order.stream().skip(dimension.map(order::indexOf).orElse(-1) + 1L).findFirst());
  }

  /** Largest first. */
  List<Assessment.Score> scores() {
    return assessment.scores().stream()
        .sorted(Comparator.comparingDouble(Assessment.Score::loss).reversed())
        .toList();
  }

  void switchRooting() {
    Hotspot shown = hotspot();
    rooting = rooting == Frame.Rooting.MODULES ? Frame.Rooting.DIMENSIONS : Frame.Rooting.MODULES;
    rebuild();
    reveal(shown);
  }

  void find(String regex) {
    search = Search.of(regex, selection.root().hotspots());
  }

  /** Selects the match {@code step} after the selected one, going round. */
  void nextMatch(int step) {
    List<Hotspot> matches = search.matches();
    int at = matches.indexOf(hotspot());
    reveal(matches.get(at < 0 ? 0 : Math.floorMod(at + step, matches.size())));
  }

  /**
   * Selects a hotspot so that its name can be read, dropping a choice of dimension that hides it.
   */
  void reveal(Hotspot hotspot) {
    if (dimension.filter(only -> only != hotspot.dimension()).isPresent()) {
      show(Optional.empty());
    }
    table.letGo();
    selection.select(hotspot);
    selection.showName();
  }

  private void rebuild() {
    assessment =
        showsFindings
            ? Tally.counting(plain, marks.findings())
            : churn.map(plain::weighedBy).orElse(plain);
    byItem = byItem(assessment);
    selection = new Selection(root(shown(assessment)));
    baseline =
        baseline.map(
            old ->
                RevisionBaseline.of(
                    old.revision(),
                    old.assessment(),
                    Frame.root(title, shown(old.assessment()), rooting),
                    plain));
    table.follow(baseline);
    find(search.regex());
  }

  private static Map<Decl, List<Hotspot>> byItem(Assessment of) {
    return of.hotspots().stream().collect(Collectors.groupingBy(Hotspot::decl));
  }

  private List<Hotspot> shown(Assessment of) {
    return of.hotspots().stream()
        .filter(hotspot -> dimension.map(hotspot.dimension()::equals).orElse(true))
        .toList();
  }

  /** A lone crate that is named like its folder needs no row above it. */
  private Frame root(List<Hotspot> hotspots) {
    Frame root = Frame.root(title, hotspots, rooting);
    boolean isLoneCrate =
        root.children().size() == 1
            && root.children().getFirst().name().equals(title.replace('-', '_'));
    return Chains.folded(isLoneCrate ? root.children().getFirst() : root);
  }
}
