package dev.dross.engine.facts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.source.SourceText;
import java.util.List;
import org.junit.jupiter.api.Test;

class CodeHashTest {
  private static final String CODE =
      """
      /// Adds.
      fn add(a: u8) -> u8 {
          // One more.
          let s = "
          // text";
          a + 1
      }
      """;

  private static long hashOf(String text) {
    return FileFacts.of(SourceText.of(text)).fingerprints().code();
  }

  @Test
  void linesOfCommentDoNotCount() {
    assertThat(
            List.of(
                CODE.replace("/// Adds.\n", ""),
                CODE.replace("One more.", "One\n\t// more."),
                CODE + "// End."))
        .allMatch(text -> hashOf(text) == hashOf(CODE));
  }

  @Test
  void allElseDoes() {
    List<String> texts =
        List.of(
            CODE,
            CODE.replace("// text", "// other"),
            CODE.replace("a + 1", "a + 2"),
            CODE.replace("// One more.", "/* One more. */ a;"),
            CODE.replace("// One more.", "/* One more. */ b;"),
            CODE.replace("One more.", "dross:allow(bloat)"),
            CODE.replace("/// Adds.", "// @generated"),
            CODE + "fn (",
            "// Moved.\n" + CODE + "fn (");
    assertThat(texts.stream().map(CodeHashTest::hashOf)).doesNotHaveDuplicates();
  }
}
