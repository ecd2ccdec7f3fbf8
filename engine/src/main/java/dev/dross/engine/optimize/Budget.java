package dev.dross.engine.optimize;

import java.time.Duration;

/** What one search may spend. A call is one run of the agent, or one message to the model. */
public record Budget(int iterations, int calls, Duration time) {
  /** The usual budgets. */
  public enum Size {
    LIGHT(3, 1_000, 10),
    MEDIUM(6, 4_000, 30),
    HEAVY(12, 20_000, 120);

    private final int iterations;
    private final int calls;
    private final int minutes;

    Size(int iterations, int calls, int minutes) {
      this.iterations = iterations;
      this.calls = calls;
      this.minutes = minutes;
    }

    public Budget budget() {
      return new Budget(iterations, calls, Duration.ofMinutes(minutes));
    }
  }
}
