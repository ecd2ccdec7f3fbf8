package dev.dross.engine.optimize;

import dev.dross.engine.optimize.agent.Trace;
import dev.dross.engine.optimize.score.Sample;
import java.util.List;
import java.util.OptionalDouble;

/** How an agent did on one sample. A run that failed has no score, and counts as 0 in a mean. */
public record Scored(Sample sample, Trace trace, OptionalDouble score, String reason) {
  public double value() {
    return score.orElse(0);
  }

  /** Its output as text, or why it has none. */
  public String answer() {
    return trace.output() == null ? "(" + reason + ")" : Sample.textOf(trace.output());
  }

  public static double meanOf(List<Scored> all) {
    return all.stream().mapToDouble(Scored::value).average().orElse(0);
  }
}
