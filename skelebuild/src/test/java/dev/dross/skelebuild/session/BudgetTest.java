package dev.dross.skelebuild.session;

import static dev.dross.skelebuild.session.Crate.adding;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.skelebuild.Tokens;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BudgetTest {
  private static final String FUNCTIONS =
      """

      /// Says what step %1$d of the module does, and why.
      pub fn step_%1$d(input: u32) -> u32 {
          let doubled = crate::popular(input) * 2 + %1$d;
          helper_%1$d(doubled).wrapping_sub(input)
      }

      fn helper_%1$d(value: u32) -> u32 {
          value.rotate_left(%1$d) ^ 0x55
      }
      """;

  @TempDir Path root;
  private Crate crate;

  @BeforeEach
  void addACrateOfTwentyModules() {
    crate = new Crate(root);
    StringBuilder lib = new StringBuilder();
    for (int module = 0; module < 20; module++) {
      lib.append("pub mod part_").append(module).append(";\n");
      crate.write(
          "src/part_" + module + ".rs",
          IntStream.range(module * 8, module * 8 + 8)
              .mapToObj(FUNCTIONS::formatted)
              .collect(joining()));
    }
    crate.write("src/lib.rs", lib + "\npub fn popular(input: u32) -> u32 {\n    input + 1\n}\n");
    crate.edit(
        adding("crate").andThen(draft -> draft.inject("Read this first.", 0, Optional.empty())));
  }

  @ParameterizedTest
  @ValueSource(ints = {150, 600, 2_500, 6_000, 12_000})
  void aBudgetHoldsAndAtLeastHalfOfItIsUsed(int budget) {
    String document = crate.after(draft -> draft.build(budget));
    assertThat(Tokens.count(document)).isBetween(budget / 2, budget);
    assertThat(document)
        .contains("Read this first.", "pub fn popular")
        .containsOnlyOnce("Left out to fit");
  }

  @Test
  void bodiesGoFirstThenPrivateItemsThenDocs() {
    assertThat(crate.after(draft -> draft.build(12_000)))
        .contains("/* … */", "fn helper_159", "step 159 of");
    assertThat(crate.after(draft -> draft.build(6_500)))
        .contains("pub fn step_159", "step 159 of")
        .doesNotContain("wrapping_sub");
    assertThat(crate.after(draft -> draft.build(4_500)))
        .contains("pub fn step_159")
        .doesNotContain("fn helper_");
  }

  @Test
  void anItemThatWasNamedKeepsItsBodyLongest() {
    crate.edit(adding("part_7::helper_60"));
    assertThat(crate.after(draft -> draft.build(600))).contains("value.rotate_left(60)");
  }
}
