package dev.dross.engine.loss;

import dev.dross.engine.Internal;
import java.util.Arrays;

/** What a composite loss means, in words. */
public enum Band {
  EXCELLENT("Excellent", 0.04),
  GOOD("Good", 0.12),
  FAIR("Room for improvement", 0.25),
  POOR("Significant structural issues", Double.POSITIVE_INFINITY);

  private final String label;
  private final double below;

  Band(String label, double below) {
    this.label = label;
    this.below = below;
  }

  public static Band of(double composite) {
    return Arrays.stream(values()).filter(band -> composite < band.below).findFirst().orElse(POOR);
  }

  public String label() {
    return label;
  }

  /** The loss at which the next band starts. */
  @Internal
  public double below() {
    return below;
  }
}
