package dev.dross.engine.change;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dross.engine.DrossException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AheadTest {
  private final List<String> worked = new ArrayList<>();
  private final Ahead<String, Integer> lengths = new Ahead<>(this::lengthOf);

  private int lengthOf(String word) {
    worked.add(word);
    if (word.isEmpty()) {
      throw DrossException.refusal("empty", "it is empty", "give a word");
    }
    return word.length();
  }

  @Test
  void aRightGuessIsWorkedOutOnce() {
    assertThat(lengths.during("one", () -> "slow")).isEqualTo("slow");
    assertThat(worked).containsExactly("one");
    assertThat(List.of(lengths.get("one"), lengths.get("three"))).containsExactly(3, 5);
    assertThat(worked).containsExactly("one", "three");
  }

  @Test
  void theFailureOfAGuessCountsOnlyIfItWasRight() {
    assertThat(lengths.during("", () -> "slow")).isEqualTo("slow");
    assertThat(lengths.get("four")).isEqualTo(4);
    assertThatThrownBy(() -> lengths.get("")).hasMessage("it is empty");
  }
}
