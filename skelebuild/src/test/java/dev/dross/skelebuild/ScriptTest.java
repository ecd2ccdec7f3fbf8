package dev.dross.skelebuild;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dross.engine.DrossException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
  @Test
  void splitsWordsAsAShellDoesAndExpandsNothing() {
    assertThat(Script.parse("# why\ndross skelebuild add 'a b' \"$HOME\" c\\ d # end\n"))
        .singleElement()
        .satisfies(
            line -> {
              assertThat(line.number()).isEqualTo(2);
              assertThat(line.words()).containsExactly("add", "a b", "$HOME", "c d");
            });
  }

  @Test
  void aHeredocIsTakenVerbatim() {
    List<Script.Line> lines = Script.parse("inject <<'EOF'\n# `Title` 'x\nEOF\nbuild\n");
    assertThat(lines)
        .extracting(Script.Line::heredoc)
        .containsExactly(Optional.of("# `Title` 'x\n"), Optional.empty());
  }

  @ParameterizedTest
  @ValueSource(strings = {"inject 'open\n", "inject <<EOF\nno end\n"})
  void whatIsLeftOpenIsUnfinished(String script) {
    assertThatThrownBy(() -> Script.parse(script))
        .isInstanceOfSatisfying(
            DrossException.class, failure -> assertThat(failure.code()).isEqualTo("unfinished"));
  }
}
