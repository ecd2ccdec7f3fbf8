package dev.dross.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
  private static final List<Integer> NUMBERS = IntStream.range(0, 1000).boxed().toList();

  @Test
  void resultsKeepTheirOrder() {
    assertThat(Workers.map(NUMBERS, 3, number -> number)).isEqualTo(NUMBERS);
  }

  @Test
  void theFirstFailureIsThrownAndStopsTheRest() {
    AtomicInteger tried = new AtomicInteger();
    Function<Integer, Integer> job =
        number -> {
          tried.incrementAndGet();
          if (number >= 10) {
            throw new IllegalStateException("at " + number);
          }
          return number;
        };

    assertThatThrownBy(() -> Workers.map(NUMBERS, 3, job)).hasMessage("at 10");
    assertThat(tried.get()).isLessThan(14);
  }
}
