package dev.dross.engine.loss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.dross.engine.Example;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.Project;
import dev.dross.engine.store.AtomicFile;
import dev.dross.engine.store.BlobCache;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each assessment has a reader of its own, as a new process would. */
class KeptChargesTest {
  @TempDir Path temp;
  private Path root;

  @BeforeEach
  void writeACrate() {
    root =
        Example.of(
                "mod hidden;\nfn unused() {}\npub fn same(a: u8) -> bool { a == a }\n"
                    + ("pub fn one(a: u8) {\n" + Example.statements(60, 1) + "}\n")
                    + ("pub fn two(a: u8) {\n" + Example.statements(60, 1) + "}\n"))
            .writeTo(temp.resolve("demo"));
    write("src/hidden.rs", "");
  }

  @Test
  void anUnchangedProjectGetsTheSameChargesWithoutMeasuring() {
    Assessment first = assess();
    Workspace again = assessor().link(assessor().scan());

    Map<Dimension, List<Charge>> kept =
        KeptCharges.of(again, Policy.DEFAULT, () -> fail("measured"));

    assertThat(dimensionsOf(first))
        .contains(
            Dimension.BLOAT, Dimension.DUPLICATION, Dimension.CODE_ECONOMY, Dimension.LINT_DEBT);
    assertThat(kept.values().stream().flatMap(List::stream).map(Charge::toString))
        .containsExactlyInAnyOrderElementsOf(
            first.hotspots().stream().map(hotspot -> hotspot.charge().toString()).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LINT_DEBT    | Cargo.toml         | [package]\\nname = "demo"\\n[lints.clippy]\\neq_op = "allow"
          LINT_DEBT    | .cargo/config.toml | [build]\\nrustflags = ["-A", "clippy::eq_op"]
          BLOAT        | dross.toml         | [policy.bloat]\\nmax_lines = 500
          CODE_ECONOMY | src/hidden.rs      | pub fn caller() { super::unused() }
          """)
  void whateverALossDependsOnEndsItAtOnce(Dimension dimension, String file, String text) {
    assertThat(dimensionsOf(assess())).contains(dimension);
    write(file, text.translateEscapes());

    assertThat(dimensionsOf(assess())).doesNotContain(dimension);
  }

  @Test
  void soDoesAnExcludedFile() {
    write("dross.toml", "exclude = [\"src/hidden.rs\"]");
    assertThat(dimensionsOf(assess())).contains(Dimension.CODE_ECONOMY);
    write("src/hidden.rs", "pub fn caller() { super::unused() }");

    assertThat(dimensionsOf(assess())).doesNotContain(Dimension.CODE_ECONOMY);
  }

  private void write(String file, String text) {
    AtomicFile.write(root.resolve(file), text.getBytes(UTF_8));
  }

  private Assessor assessor() {
    return new Assessor(
        Project.locate(List.of(root)),
        Optional.empty(),
        new FactsReader(2, Optional.of(new BlobCache(temp.resolve("facts"), 1 << 20))));
  }

  private Assessment assess() {
    return assessor().assess(FactsReader.Progress.NONE);
  }

  private static List<Dimension> dimensionsOf(Assessment assessment) {
    return assessment.hotspots().stream().map(Hotspot::dimension).toList();
  }
}
