package dev.dross.tui.paint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dross.engine.loss.Dimension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaintTest {
  private final Theme theme = Theme.load("dark", Path.of(""));

  @ParameterizedTest
  @CsvSource({"abc,3", "日本語,6", "e\u0301,1", "𝒳,1", "✅,2", "a\tb,5"})
  void measuresCells(String text, int width) {
    assertThat(Line.of(text).width()).isEqualTo(width);
  }

  @Test
  void neverCutsAWideCharacterInTwo() {
    assertThat(Line.of("日本語").fit(4)).hasToString("日 …");
    assertThat(Line.of("日本語").wrap(3)).extracting(Line::toString).containsExactly("日", "本", "語");
    Canvas canvas = new Canvas(6, 1, theme, Depth.NONE);
    canvas.put(canvas.area(), Line.of("日本語"));
    canvas.put(canvas.area().dropLeft(1), Line.of("ab"));
    assertThat(canvas.row(0))
        .extracting(Line.Cell::text)
        .containsExactly(" ", "a", "b", " ", "語", "");
  }

  @Test
  void anUnchangedScreenSendsNothing() {
    Painter painter = new Painter(Depth.TRUE, true);
    assertThat(painter.paint(new Canvas(4, 2, theme, Depth.TRUE))).isNotEmpty();
    assertThat(painter.paint(new Canvas(4, 2, theme, Depth.TRUE))).isEmpty();
  }

  @Test
  void dimensionsStayApartInFewerColours() {
    for (Depth depth : List.of(Depth.SIXTEEN, Depth.INDEXED)) {
      assertThat(
              Arrays.stream(Dimension.values())
                  .map(dimension -> depth.select(Style.of(theme.colour(dimension)))))
          .doesNotHaveDuplicates()
          .noneMatch(code -> code.contains(";2;"));
    }
  }

  @Test
  void aThemeFileOverridesItsBase(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("mine.toml"), "base = \"light\"\n[interface]\naccent = \"#010203\"\n");
    assertThat(Theme.load("mine.toml", folder).tones())
        .containsEntry(Tone.ACCENT, new Rgb(0x010203))
        .containsEntry(Tone.TEXT, Theme.load("light", folder).colour(Tone.TEXT));
    Files.writeString(folder.resolve("mine.toml"), "[syntax]\nkeyword = \"red\"\n");
    assertThatThrownBy(() -> Theme.load("mine.toml", folder))
        .hasMessageContaining("`keyword` must be a colour");
  }
}
