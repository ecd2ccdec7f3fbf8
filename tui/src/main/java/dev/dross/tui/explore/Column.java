package dev.dross.tui.explore;

import dev.dross.engine.loss.Hotspot;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** A column of the table, with the order that it sorts by. */
enum Column {
  SHARE(largest(row -> row.item().loss())),
  CHANGE(largest(row -> Math.abs(row.change()))),
  BEFORE(largest(TableRow::before)),
  AFTER(largest(TableRow::after)),
  DIMENSION(Comparator.comparing(row -> row.item().worst().label())),
  ITEM(Comparator.comparing(row -> row.item().decl().path())),
  LOCATION(
      Comparator.comparing(
          row -> row.item().worst(),
          Comparator.comparing(Hotspot::file).thenComparingInt(Hotspot::line)));

  @SuppressWarnings("ImmutableEnumChecker")
  private final Comparator<TableRow> order;

  Column(Comparator<TableRow> order) {
    this.order = order;
  }

  static List<Column> shown(boolean comparing) {
    return comparing
        ? List.of(CHANGE, BEFORE, AFTER, DIMENSION, ITEM, LOCATION)
        : List.of(SHARE, DIMENSION, ITEM, LOCATION);
  }

  private static Comparator<TableRow> largest(ToDoubleFunction<TableRow> number) {
    return Comparator.comparingDouble(number).reversed();
  }

  Comparator<TableRow> order() {
    return order;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
