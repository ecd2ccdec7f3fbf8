package dev.dross.engine.optimize.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.cargo.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiteralsTest {
  private static final List<String> PARTS =
      List.of(
          "\"",
          "\"#",
          "\"##",
          "\\",
          "\\n",
          "\n",
          "\r",
          "\r\n",
          "\t",
          " ",
          "{",
          "}",
          "é",
          "😀",
          "\0",
          Character.toString(0x202e),
          "word");
  private static final List<String> OLD =
      List.of(
          "\"plain\"", "\"a\\\n   \"", "\"\\u{e9}\\x41\\\"\"", "r\"raw\\n\"", "r#\"say \"hi\"\"#");

  @Test
  void rustcReadsBackWhateverIsWritten(@TempDir Path folder) throws IOException {
    Random random = new Random(1);
    StringBuilder program = new StringBuilder("fn main() {\n");
    List<String> wanted = new ArrayList<>();
    for (int left = 300; left > 0; left--) {
      String old = OLD.get(random.nextInt(OLD.size()));
      String text =
          (random.nextBoolean() ? Literals.textOf(old) : "")
              + random
                  .ints(random.nextInt(6), 0, PARTS.size())
                  .mapToObj(PARTS::get)
                  .collect(joining());
      wanted.add(HexFormat.of().formatHex(text.getBytes(UTF_8)) + ".");
      program.append("show(").append(Literals.rewrite(old, text)).append(");\n");
    }
    Files.writeString(
        folder.resolve("main.rs"),
        program
            + "}\nfn show(text: &str) { text.bytes().for_each(|byte| print!(\"{:02x}\", byte)); println!(\".\"); }\n");
    Run run =
        new Runner(System.getenv(), new Cancellation())
            .run(List.of("sh", "-c", "rustc main.rs && ./main"), folder, "", Duration.ofMinutes(2));
    assertThat(run.out().lines()).as(run.err()).containsExactlyElementsOf(wanted);
  }

  @Test
  void anAdditionLeavesTheOldEscapesAsTheyAre() {
    assertThat(Literals.rewrite("\"one\\ntwo\"", "one\ntwo \"three\""))
        .isEqualTo("\"one\\ntwo \\\"three\\\"\"");
  }
}
