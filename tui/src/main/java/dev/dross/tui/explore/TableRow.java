package dev.dross.tui.explore;

import dev.dross.engine.loss.ItemLoss;

/**
 * One item of the table. In a comparison, {@code before} and {@code after} are shares of the
 * revision's loss.
 *
 * @param isGone whether only the revision holds anything against it, so that {@code item} is of
 *     then
 */
record TableRow(ItemLoss item, double before, double after, boolean isGone) {
  double change() {
    return after - before;
  }
}
