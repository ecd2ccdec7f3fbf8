package dev.dross.engine.optimize;

import dev.dross.engine.optimize.agent.Agent;
import dev.dross.engine.optimize.agent.Trace;
import dev.dross.engine.optimize.agent.Variant;
import dev.dross.engine.optimize.agent.Workbench;
import dev.dross.engine.optimize.score.Sample;
import dev.dross.engine.optimize.score.Scorer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import tools.jackson.databind.node.JsonNodeFactory;

/** Runs variants on samples, and scores what they answer. */
public final class Examiner {
  private final Workbench bench;
  private final Scorer scorer;
  private final Meter meter;
  private final Duration limit;
  private final String source;
  private final Map<List<Object>, Scored> known = new HashMap<>();

  public Examiner(Agent agent, Workbench bench, Scorer scorer, Meter meter, Duration limit) {
    this.bench = bench;
    this.scorer = scorer;
    this.meter = meter;
    this.limit = limit;
    this.source = agent.fingerprint();
  }

  /** Each {@code round} is another run of the same samples. */
  public List<Scored> run(Variant variant, List<Sample> samples, int round) {
    return samples.stream()
        .map(
            sample ->
                known.computeIfAbsent(
                    List.of(variant, sample, round), _ -> score(variant, sample, round)))
        .toList();
  }

  private Scored score(Variant variant, Sample sample, int round) {
    Trace trace =
        meter.trace(
            List.of(source, variant.id(), sample.id(), sample.input(), round, limit.toSeconds()),
            () -> bench.run(variant, sample.input(), limit));
    if (trace.failure() != null) {
      return new Scored(sample, trace, OptionalDouble.empty(), trace.failure());
    }
    Scorer.Score score =
        scorer.score(
            sample,
            Objects.requireNonNullElse(trace.output(), JsonNodeFactory.instance.nullNode()));
    return new Scored(sample, trace, OptionalDouble.of(score.value()), score.reason());
  }
}
