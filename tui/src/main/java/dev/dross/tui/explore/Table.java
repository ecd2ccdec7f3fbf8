package dev.dross.tui.explore;

import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.loss.ItemLoss;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of the table and their order. It shares its selection with the graph. */
final class Table {
  private final Supplier<Selection> selection;
  private Optional<RevisionBaseline> baseline = Optional.empty();
  private Column sorting = Column.SHARE;
  private boolean reversed;

  /** Null once they are out of date. */
  private @Nullable List<TableRow> rows;

  /** The row in hand, if the graph has no frame for it. */
  private @Nullable TableRow gone;

  Table(Supplier<Selection> selection) {
    this.selection = selection;
  }

  /** The graph has been made anew. */
  void follow(Optional<RevisionBaseline> compared) {
    if (compared.isPresent() != baseline.isPresent()) {
      sorting = Column.shown(compared.isPresent()).getFirst();
      reversed = false;
    }
    baseline = compared;
    rows = null;
    gone = null;
  }

  List<Column> columns() {
    return Column.shown(baseline.isPresent());
  }

  Column sorting() {
    return sorting;
  }

  boolean isReversed() {
    return reversed;
  }

  Optional<TableRow> gone() {
    return Optional.ofNullable(gone);
  }

  List<TableRow> rows() {
    if (rows == null) {
      List<Hotspot> hotspots = selection.get().root().hotspots();
      rows =
          baseline
              .map(then -> then.rows(hotspots).stream())
              .orElseGet(
                  () -> ItemLoss.of(hotspots).stream().map(item -> new TableRow(item, 0, 0, false)))
              .sorted(reversed ? sorting.order().reversed() : sorting.order())
              .toList();
    }
    return rows;
  }

  int selected() {
    List<TableRow> all = rows();
    if (gone != null) {
      return all.indexOf(gone);
    }
    Hotspot shown = selection.get().frame().worst();
    return IntStream.range(0, all.size())
        .filter(at -> all.get(at).item().hotspots().contains(shown))
        .findFirst()
        .orElse(0);
  }

  void select(long index) {
    TableRow row = rows().get(Math.clamp(index, 0, rows().size() - 1));
    gone = row.isGone() ? row : null;
    if (!row.isGone()) {
      selection.get().select(row.item().worst());
    }
  }

  /** The graph has selected something, and so the table has too. */
  void letGo() {
    gone = null;
  }

  /** Sorting by the same column again reverses it. */
  void sortBy(Column column) {
    reversed = column == sorting && !reversed;
    sorting = column;
    rows = null;
  }
}
