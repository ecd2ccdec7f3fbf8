package dev.dross.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CounterTest {
  @Test
  void aSlowListenerStillHearsTheNumbersInOrder() {
    List<Integer> heard = Collections.synchronizedList(new ArrayList<>());
    Counter counter =
        new Counter(
            count -> {
              LockSupport.parkNanos(count % 2 * 1_000_000L);
              heard.add(count);
            });
    List<Integer> all = IntStream.rangeClosed(1, 40).boxed().toList();
    Workers.map(
        all,
        4,
        number -> {
          counter.countOne();
          return number;
        });
    assertThat(heard).isEqualTo(all);
  }
}
