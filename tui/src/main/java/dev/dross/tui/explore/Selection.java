package dev.dross.tui.explore;

import dev.dross.engine.loss.Frame;
import dev.dross.engine.loss.Hotspot;
import dev.dross.tui.paint.Line;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What of a flamegraph is zoomed into and selected, and how the keys move through it. */
final class Selection {
  private final Frame root;
  private List<Frame> zoom;
  private Frame selected;

  /** The selected frame, or the one below it that the user came up from. */
  private Frame trail;

  private int width = 80;

  /** Whether to zoom until the selected item's name can be read, once the width is known. */
  private boolean wantsName = true;

  /** The last layout, since one key asks for it several times. Null once it is out of date. */
  private @Nullable FlameLayout laidOut;

  /** Starts on the worst hotspot. */
  Selection(Frame root) {
    this.root = root;
    this.zoom = List.of(root);
    this.selected = root.hotspots().isEmpty() ? root : root.pathTo(root.worst()).getLast();
    this.trail = selected;
  }

  Frame root() {
    return root;
  }

  Frame frame() {
    return selected;
  }

  /** The rows above the zoomed frame. */
  int zoomDepth() {
    return zoom.size() - 1;
  }

  FlameLayout layout(int columns) {
    if (width != columns) {
      width = columns;
      laidOut = null;
    }
    return layout();
  }

  void select(Frame frame) {
    selected = frame;
    trail = frame;
    laidOut = null;
    while (zoom.size() > 1
        && !FlameLayout.holds(zoom.getLast(), frame)
        && !FlameLayout.holds(frame, zoom.getLast())) {
      zoomOut();
    }
  }

  void select(Hotspot hotspot) {
    select(root.pathTo(hotspot).getLast());
  }

  /** Has the graph zoom in as far as it takes to read the selected item's name. */
  void showName() {
    wantsName = true;
  }

  /** Takes over what {@code old} had, as far as it is still there. */
  void resume(Selection old) {
    width = old.width;
    List<Frame> kept = root.pathTo(old.selected.key());
    if (kept.size() > 1 || old.selected.key().equals(root.key())) {
      zoomTo(root.pathTo(old.zoom.getLast().key()));
      select(kept.getLast());
      wantsName = old.wantsName;
    }
  }

  /** The frames that one arrow key can reach. */
  Stream<Frame> neighbours() {
    FlameLayout layout = layout();
    FlameLayout.Cell cell = layout.nearest(selected);
    return Stream.concat(
            layout.row(cell.row()).stream()
                .filter(other -> Math.abs(other.position() - cell.position()) == 1),
            Stream.concat(
                Stream.ofNullable(cell.parent()), layout.at(cell.x(), cell.row() + 1).stream()))
        .map(FlameLayout.Cell::frame);
  }

  void sideways(int step) {
    FlameLayout layout = layout();
    FlameLayout.Cell cell = layout.nearest(selected);
    List<FlameLayout.Cell> row = layout.row(cell.row());
    int next = cell.position() + step;
    if (next >= 0 && next < row.size()) {
      select(row.get(next).frame());
    }
  }

  void up() {
    FlameLayout.Cell parent = layout().nearest(selected).parent();
    if (parent != null) {
      selected = parent.frame();
    }
  }

  void down() {
    FlameLayout layout = layout();
    FlameLayout.Cell cell = layout.nearest(selected);
    List<Frame> below =
        layout.row(cell.row() + 1).stream()
            .filter(child -> child.x() >= cell.x() && child.x() < cell.x() + cell.width())
            .map(FlameLayout.Cell::frame)
            .toList();
    Optional<Frame> back =
        below.stream().filter(child -> FlameLayout.holds(child, trail)).findFirst();
    if (back.isPresent()) {
      selected = back.get();
    } else if (!below.isEmpty()) {
      select(below.getFirst());
    } else if (FlameLayout.isMerged(selected)) {
      zoomIn();
      select(selected.children().getFirst());
    }
  }

  /** A leaf has nothing to show, so it zooms to its parent. */
  void zoomIn() {
    List<Frame> path = layout().nearest(selected).path();
    zoomTo(
        selected.children().isEmpty() && path.size() > 1 ? path.subList(0, path.size() - 1) : path);
  }

  void zoomOut() {
    zoomTo(zoom.subList(0, Math.max(1, zoom.size() - 1)));
  }

  void resetZoom() {
    wantsName = false;
    zoomTo(List.of(root));
    if (FlameLayout.isMerged(selected)) {
      select(selected.children().getFirst());
    }
  }

  private void zoomTo(List<Frame> path) {
    zoom = path;
    laidOut = null;
  }

  private void zoomToName() {
    List<Frame> path = root.pathTo(selected.key());
    Frame item =
        path.size() > 1 && Chains.isDimension(path.getLast())
            ? path.get(path.size() - 2)
            : path.getLast();
    // Its edge takes a column, and rounding may take another.
    int wanted = Line.of(Labels.ownName(item)).width() + 2;
    Predicate<Frame> showsIt =
        top -> top.holds(item) && (item.holds(top) || width * item.loss() / top.loss() >= wanted);
    if (!showsIt.test(zoom.getLast())) {
      zoomTo(path.subList(0, 1 + (int) path.stream().takeWhile(showsIt.negate()).count()));
    }
  }

  private FlameLayout layout() {
    if (wantsName) {
      wantsName = false;
      zoomToName();
    }
    if (laidOut == null) {
      laidOut = new FlameLayout(zoom, trail, width);
    }
    return laidOut;
  }
}
