package dev.dross.tui.explore;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.loss.Assessment;
import dev.dross.tui.widget.Need;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The state of the Explore screen once there is one, and what its keys ask of it. */
final class Explored {
  private @Nullable ExploreState state;

  final Need scored = new Need(() -> state != null, "the project is still being scored");
  final Need listed =
      new Need(() -> is(ExploreState::hasHotspots), "there is no hotspot to select");
  final Need selected = new Need(this::hasSelection, "no hotspot is selected");

  /** Shows an assessment from the same place as the last. */
  void update(String title, Assessment assessment) {
    if (state == null) {
      state = new ExploreState(title, assessment);
    } else {
      state.update(assessment);
    }
  }

  /** Only once it is {@link #scored}. */
  ExploreState state() {
    return requireNonNull(state);
  }

  /** False while there is no state. */
  boolean is(Predicate<ExploreState> test) {
    return state != null && test.test(state);
  }

  boolean hasSelection() {
    return is(shown -> shown.hasHotspots() && shown.table.gone().isEmpty());
  }

  boolean isInGraph() {
    return !isInPane() && !isInTable();
  }

  boolean isInTable() {
    return !isInPane() && is(shown -> shown.hasHotspots() && shown.showsTable);
  }

  /** Whether the keys go to the source or the reasons. */
  boolean isInPane() {
    return hasSelection() && state().focus != ExploreState.Focus.GRAPH;
  }

  static int direction(String key) {
    return Set.of("Left", "h", "N", "Shift-Tab").contains(key) ? -1 : 1;
  }
}
