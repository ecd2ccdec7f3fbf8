package dev.dross.engine.optimize;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Several runs of one variant on the same samples. */
record Rounds(List<List<Scored>> all) {
  private static final double ROUNDING = 1e-9;

  double mean() {
    return means().average().orElse(0);
  }

  double meanAt(int sample) {
    return all.stream().mapToDouble(round -> round.get(sample).value()).average().orElse(0);
  }

  /** Whether some sample was answered in two ways. */
  boolean vary() {
    return all.stream().map(round -> round.stream().map(Scored::answer).toList()).distinct().count()
        > 1;
  }

  /**
   * How far one run's score may lie from another's. A few runs can agree by luck, so the samples'
   * own variance counts too.
   */
  double spread() {
    if (all.size() < 2) {
      return 0;
    }
    int samples = all.getFirst().size();
    double variance =
        IntStream.range(0, samples)
            .mapToDouble(
                at ->
                    all.stream()
                            .mapToDouble(round -> Math.pow(round.get(at).value() - meanAt(at), 2))
                            .sum()
                        / (all.size() - 1))
            .sum();
    return Math.max(
        means().max().orElse(0) - means().min().orElse(0), 2 * Math.sqrt(variance) / samples);
  }

  boolean beat(Rounds before) {
    return mean() - before.mean() > Math.max(spread(), before.spread()) + ROUNDING;
  }

  private DoubleStream means() {
    return all.stream().mapToDouble(Scored::meanOf);
  }

  /** A sample on which every run fails, where none did before. */
  Optional<Scored> newFailure(Rounds before) {
    return IntStream.range(0, all.getFirst().size())
        .filter(
            at ->
                all.stream().allMatch(round -> round.get(at).score().isEmpty())
                    && before.all.stream().allMatch(round -> round.get(at).score().isPresent()))
        .mapToObj(all.getFirst()::get)
        .findFirst();
  }
}
