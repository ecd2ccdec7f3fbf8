package dev.dross.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dross.testing.Folder;
import dev.dross.testing.Result;
import dev.dross.testing.Tangled;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Structural candidates, from the command line to the source and back. */
class StructuralTest {
  private static final String UNUSED =
      """

      fn forgotten(n: u32) -> u32 {
          let twice = n * 2;
          twice + 1
      }
      """;

  @TempDir Path temp;
  private Folder crate;

  @BeforeEach
  void writeACrate() {
    crate = Tangled.in(temp);
  }

  private List<JsonNode> structural(String... more) {
    String[] arguments =
        Stream.concat(Stream.of("plan", "--structural", "--json"), Stream.of(more))
            .toArray(String[]::new);
    return crate
        .dross(arguments)
        .json()
        .path("candidates")
        .valueStream()
        .filter(candidate -> candidate.path("decision").asString().equals("review-only"))
        .toList();
  }

  private double loss() {
    return crate.dross("heatmap", "--json").json().path("composite_loss").asDouble();
  }

  @Test
  void extractShowsTheDiffAndLandsOnlyWhenAsked() {
    assertThat(crate.dross("extract", "src/lib.rs:4:15", "--name", "shrink").ok())
        .contains(
            "+fn shrink(rows: &[i64], limit: i64) -> Vec<i64> {",
            "+    let large = shrink(rows, limit);")
        .containsPattern("loss 0\\.\\d+ -> 0\\.\\d+");
    assertThat(crate.read("src/lib.rs")).isEqualTo(Tangled.LIBRARY);

    crate.dross("extract", "src/lib.rs:4:15", "--name", "shrink", "--apply").ok();
    assertThat(crate.read("src/lib.rs")).contains("fn shrink(");
    crate.dross("undo").ok();
    assertThat(crate.read("src/lib.rs")).isEqualTo(Tangled.LIBRARY);
  }

  @Test
  void extractDeclinesWithTheReasonAndTheLine() {
    Result declined = crate.dross("extract", "src/lib.rs:16:18", "--name", "check_any", "--apply");
    assertThat(declined.code()).isEqualTo(1);
    assertThat(declined.err()).contains("src/lib.rs:17: `return` jumps out");
    assertThat(crate.read("src/lib.rs")).isEqualTo(Tangled.LIBRARY);
  }

  @Test
  void windowsLineEndsAndAByteOrderMarkStay() {
    crate.write("src/lib.rs", "\ufeff" + Tangled.LIBRARY.replace("\n", "\r\n"));
    assertThat(structural()).hasSize(1);
    crate.dross("apply-plan", "latest", "--structural", "--apply").ok();
    assertThat(crate.read("src/lib.rs"))
        .startsWith("\ufeffpub mod other;\r\n")
        .contains("\r\nfn ")
        .doesNotContainPattern("[^\r]\n");
  }

  @Test
  void eachCandidateLandsAloneAndGainsWhatItSaid() {
    crate.write("src/lib.rs", Tangled.LIBRARY + UNUSED);
    double before = loss();
    List<JsonNode> candidates = structural();
    assertThat(candidates.stream().map(candidate -> candidate.path("recipe").asString()))
        .containsExactly("split_function", "remove_function");
    for (JsonNode candidate : candidates) {
      crate
          .dross("apply-plan", "latest", "--candidate", candidate.path("id").asString(), "--apply")
          .ok();
      assertThat(loss() - before)
          .isNegative()
          .isCloseTo(candidate.path("loss_delta").asDouble(), within(1e-6));
      crate.dross("undo").ok();
    }
  }

  @Test
  void aPlanWithoutTheFlagCompilesNothingAndAllLeavesThemAlone() {
    assertThat(crate.dross("plan", "--json").ok()).doesNotContain("review-only");
    structural();
    crate.dross("apply-plan", "latest", "--all", "--apply");
    assertThat(crate.read("src/lib.rs")).isEqualTo(Tangled.LIBRARY);
  }

  @Test
  void topBoundsTheWorkAndAHelperCanBeRenamed() {
    crate.write("src/lib.rs", Tangled.LIBRARY + UNUSED);
    List<JsonNode> worst = structural("--top", "1");
    assertThat(worst).hasSize(1);
    String name = worst.getFirst().at("/helpers/0/name").asString();
    assertThat(structural("--name", name + "=my_own").getFirst().path("diff").asString())
        .contains("fn my_own(")
        .doesNotContain(name);
  }

  @Test
  void evolveOffersAPatchUnlessItMayApply() {
    double before = loss();
    assertThat(crate.dross("evolve", "--structural").ok()).contains("1 split_function", ".patch");
    assertThat(crate.read("src/lib.rs")).isEqualTo(Tangled.LIBRARY);

    crate.dross("evolve", "--structural", "--apply").ok();
    assertThat(loss()).isLessThan(before / 2);
  }

  @Test
  void evolveTakesTheTestsForAGate() {
    String counting =
        "\n#[test]\nfn short() {\n    assert_eq!(include_str!(\"lib.rs\").matches(\"\\nfn \").count(), 1);\n}\n";
    crate.write("src/lib.rs", Tangled.LIBRARY + counting);
    assertThat(crate.shell("cargo test -q").code()).isZero();
    crate.dross("evolve", "--structural", "--apply");
    assertThat(crate.read("src/lib.rs")).isEqualTo(Tangled.LIBRARY + counting);
  }
}
