package dev.dross.skelebuild;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AnchorTest {
  private static final List<String> LINES =
      List.of("fn one() {}", "", "fn two() {", "    work();", "}", "", "fn three() {}");
  private static final Anchor TWO = Anchor.of(LINES, 3, 5);

  @Test
  void followsItsLinesDownTheFile() {
    List<String> moved = Stream.concat(Stream.of("use a;", "use b;"), LINES.stream()).toList();
    assertThat(TWO.follow(moved).orElseThrow())
        .extracting(Anchor::start, Anchor::end)
        .containsExactly(5, 7);
  }

  @Test
  void growsWithALineAddedInside() {
    List<String> grown = new ArrayList<>(LINES);
    grown.add(4, "    more();");
    assertThat(TWO.follow(grown).orElseThrow().text())
        .isEqualTo("fn two() {\n    work();\n    more();\n}");
  }

  @Test
  void isLostWithItsCode() {
    assertThat(TWO.follow(List.of("fn one() {}", "", "fn three() {}"))).isEmpty();
  }
}
