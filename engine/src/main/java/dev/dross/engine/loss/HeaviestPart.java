package dev.dross.engine.loss;

import dev.dross.engine.facts.logic.Statements;
import java.util.Optional;

/**
 * The nested statement that holds the most of something without being nearly all of its function:
 * the first thing to extract.
 */
record HeaviestPart(int line, int endLine) {
  private static final double AT_MOST = 0.75;
  private static final double AT_LEAST = 0.15;

  /** {@code weights} has what each statement holds itself. */
  static Optional<HeaviestPart> of(Statements statements, int[] weights) {
    int[] before = new int[weights.length + 1];
    for (int at = 0; at < weights.length; at++) {
      before[at + 1] = before[at] + weights[at];
    }
    int total = before[weights.length];
    int best = -1;
    double most = total * AT_LEAST;
    for (int at = 0; at < weights.length; at++) {
      int held = before[statements.after(at)] - before[at];
      if (statements.after(at) > at + 1 && held > most && held <= total * AT_MOST) {
        best = at;
        most = held;
      }
    }
    return best < 0
        ? Optional.empty()
        : Optional.of(new HeaviestPart(statements.line(best), statements.endLine(best)));
  }

  @Override
  public String toString() {
    return Charge.lines(line, endLine);
  }
}
