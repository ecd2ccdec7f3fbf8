package dev.dross.tui.widget;

import dev.dross.engine.Internal;
import java.util.function.BooleanSupplier;

/** What must hold for a key to work, and what to say if it is pressed {@code otherwise}. */
@Internal
public record Need(BooleanSupplier holds, String otherwise) {
  public boolean isMet() {
    return holds.getAsBoolean();
  }
}
