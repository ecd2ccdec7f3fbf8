package dev.dross.tui.explore;

import dev.dross.engine.loss.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where each frame lies, in cells. Frames too narrow to read merge into one called {@value
 * #MERGED}, except those on the way to the pinned frame, which get at least a cell.
 */
final class FlameLayout {
  static final String MERGED = "…";
  private static final int MIN_WIDTH = 3;

  /**
   * A zoom into many equal frames splits them into this many merged ones, so that it always gains.
   */
  private static final int SPLITS = 8;

  /** A frame as drawn; {@code position} counts the cells to its left in its row. */
  record Cell(Frame frame, @Nullable Cell parent, int row, int x, int width, int position) {
    /** The frames from the root down to this one. */
    List<Frame> path() {
      List<Frame> path = parent == null ? new ArrayList<>() : parent.path();
      path.add(frame);
      return path;
    }
  }

  private final List<List<Cell>> rows = new ArrayList<>();
  private final Frame pinned;

  /** Lays out what is under the last of {@code zoom}, below the others at full width. */
  FlameLayout(List<Frame> zoom, Frame pinned, int width) {
    this.pinned = pinned;
    Cell top = add(zoom.getFirst(), null, 0, width);
    for (Frame frame : zoom.subList(1, zoom.size())) {
      top = add(frame, top, 0, width);
    }
    divide(top, true);
  }

  int height() {
    return rows.size();
  }

  List<Cell> row(int index) {
    return index >= 0 && index < rows.size() ? rows.get(index) : List.of();
  }

  Optional<Cell> at(int x, int row) {
    return row(row).stream()
        .filter(cell -> x >= cell.x() && x < cell.x() + cell.width())
        .findFirst();
  }

  /** The frame's cell, or else the deepest one that holds it. */
  Cell nearest(Frame frame) {
    return rows.reversed().stream()
        .flatMap(List::stream)
        .filter(cell -> holds(cell.frame(), frame))
        .findFirst()
        .orElse(rows.getFirst().getFirst());
  }

  static boolean isMerged(Frame frame) {
    return frame.name().equals(MERGED);
  }

  /** Whether {@code inner} is {@code outer} or lies below it. */
  static boolean holds(Frame outer, Frame inner) {
    return outer.holds(inner)
        || (isMerged(outer) && outer.children().stream().anyMatch(child -> child.holds(inner)));
  }

  private void divide(Cell cell, boolean isZoom) {
    List<Frame> parts = parts(cell, isZoom);
    double total = parts.stream().mapToDouble(Frame::loss).sum();
    double sum = 0;
    int start = 0;
    for (int i = 0; i < parts.size(); i++) {
      sum += parts.get(i).loss();
      // Rounding the running sum keeps the row exact, and each part to come is left a cell.
      int end =
          Math.clamp(
              Math.round(cell.width() * sum / total),
              start + 1,
              cell.width() - (parts.size() - 1 - i));
      Cell child = add(parts.get(i), cell, cell.x() + start, end - start);
      if (!isMerged(child.frame())) {
        divide(child, false);
      }
      start = end;
    }
  }

  private List<Frame> parts(Cell cell, boolean isZoom) {
    Frame frame = cell.frame();
    List<Frame> parts = new ArrayList<>();
    List<Frame> narrow = new ArrayList<>();
    for (Frame child : frame.children()) {
      boolean wide = cell.width() * child.loss() / frame.loss() >= MIN_WIDTH;
      (wide ? parts : narrow).add(child);
    }
    int size =
        Math.max(
            1, isZoom && parts.isEmpty() ? Math.ceilDiv(narrow.size(), SPLITS) : narrow.size());
    for (int from = 0; from < narrow.size(); from += size) {
      // Groups do not depend on the pin, so that no frame changes places as the selection moves.
      List<Frame> group = narrow.subList(from, Math.min(narrow.size(), from + size));
      List<Frame> hidden = group.stream().filter(child -> !child.holds(pinned)).toList();
      if (hidden.size() <= 1) {
        parts.addAll(group);
      } else {
        group.stream().filter(child -> child.holds(pinned)).forEach(parts::add);
        parts.add(frame.part(MERGED, from / size, hidden));
      }
    }
    if (parts.size() <= cell.width()) {
      return parts;
    }
    return List.of(
        parts.stream()
            .filter(part -> part.holds(pinned))
            .findFirst()
            .orElseGet(() -> frame.part(MERGED, 0, frame.children())));
  }

  private Cell add(Frame frame, @Nullable Cell parent, int x, int width) {
    int row = parent == null ? 0 : parent.row() + 1;
    if (row == rows.size()) {
      rows.add(new ArrayList<>());
    }
    Cell cell = new Cell(frame, parent, row, x, width, rows.get(row).size());
    rows.get(row).add(cell);
    return cell;
  }
}
