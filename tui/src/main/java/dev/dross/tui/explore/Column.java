package dev.dross.tui.explore;

import dev.dross.engine.loss.Hotspot;
import java.util.Comparator;
import java.util.Locale;

/** A column of the table, with the order that it sorts by. */
enum Column {
  SHARE(Hotspot.WORST_FIRST),
  DIMENSION(Comparator.comparing(Hotspot::label)),
  ITEM(Comparator.comparing(Hotspot::path)),
  LOCATION(Comparator.comparing(Hotspot::file).thenComparingInt(Hotspot::line));

  @SuppressWarnings("ImmutableEnumChecker")
  private final Comparator<Hotspot> order;

  Column(Comparator<Hotspot> order) {
    this.order = order;
  }

  Comparator<Hotspot> order() {
    return order;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
