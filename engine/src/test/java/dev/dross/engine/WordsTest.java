package dev.dross.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WordsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"%s and %d", "%,d%,d", "%,d of %s%%", "%2$d %1$s", "%5d %s", "%d", "none"})
  void aTemplateIsFilledAsAFormatterWould(String template) {
    for (long number : List.of(0L, 7L, -123L, 1000L, -123456L, 1234567L, Long.MIN_VALUE)) {
      assertThat(Words.format(template, number, 999))
          .isEqualTo(String.format(Locale.ROOT, template, number, 999));
    }
  }
}
