package dev.dross.engine.git.patch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineIndexTest {
  /** The first two have the same hash code. */
  private static final List<String> LINES = List.of("Aa", "BB", "}");

  @Test
  void findsWhatTryingEveryLineFinds() {
    Random random = new Random(1);
    for (int attempt = 0; attempt < 5_000; attempt++) {
      List<String> file = lines(random, 30);
      List<String> run = lines(random, 5);
      int wanted = random.nextInt(-1, 35);
      int floor = random.nextInt(file.size() + 1);
      Optional<Integer> nearest =
          IntStream.rangeClosed(floor, file.size() - run.size())
              .filter(start -> file.subList(start, start + run.size()).equals(run))
              .boxed()
              .min(Comparator.comparingInt(start -> Math.abs(start - wanted)));

      assertThat(new LineIndex(file).nearest(run, wanted, floor).stream().boxed().findFirst())
          .as("%s near %d, from %d, in %s", run, wanted, floor, file)
          .isEqualTo(nearest);
    }
  }

  private static List<String> lines(Random random, int limit) {
    return random.ints(random.nextInt(limit), 0, LINES.size()).mapToObj(LINES::get).toList();
  }
}
