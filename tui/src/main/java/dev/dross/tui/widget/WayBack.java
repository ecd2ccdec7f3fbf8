package dev.dross.tui.widget;

import dev.dross.engine.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** What Esc takes back: one step at a time, the latest first. */
@Internal
public final class WayBack {
  private final List<Step> known = new ArrayList<>();
  private final List<Step> taken = new ArrayList<>();

  private record Step(String name, BooleanSupplier isOn, Runnable undo, boolean isAsked) {}

  /** {@code name} is what the key bar says that Esc does. */
  public void add(String name, BooleanSupplier isOn, Runnable undo) {
    known.add(new Step(name, isOn, undo, true));
  }

  /** A step that the program takes by itself. It never comes between the user and their own. */
  public void addUnasked(String name, BooleanSupplier isOn, Runnable undo) {
    known.add(new Step(name, isOn, undo, false));
  }

  public void bind(KeyMap keys) {
    keys.bind(
            "Esc",
            "take back the last step, or cancel what is running",
            () -> taken.getLast().undo().run())
        .barSaying(() -> taken.getLast().name())
        .needs(this::hasStep, "there is no step to take back");
  }

  /** Also notes the steps that were taken since it was last asked, as it is for every frame. */
  private boolean hasStep() {
    taken.removeIf(step -> !step.isOn().getAsBoolean());
    for (Step step : known) {
      if (!taken.contains(step) && step.isOn().getAsBoolean()) {
        taken.add(step.isAsked() ? taken.size() : 0, step);
      }
    }
    return !taken.isEmpty();
  }
}
