package dev.dross.tui.explore;

import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.loss.ItemLoss;
import java.util.Comparator;
import java.util.Locale;

/** A column of the table, with the order that it sorts by. */
enum Column {
  SHARE(Comparator.comparingDouble(ItemLoss::loss).reversed()),
  DIMENSION(Comparator.comparing(item -> item.worst().label())),
  ITEM(Comparator.comparing(item -> item.decl().path())),
  LOCATION(
      Comparator.comparing(
          ItemLoss::worst, Comparator.comparing(Hotspot::file).thenComparingInt(Hotspot::line)));

  @SuppressWarnings("ImmutableEnumChecker")
  private final Comparator<ItemLoss> order;

  Column(Comparator<ItemLoss> order) {
    this.order = order;
  }

  Comparator<ItemLoss> order() {
    return order;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
