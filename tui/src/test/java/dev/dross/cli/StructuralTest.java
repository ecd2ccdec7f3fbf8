package dev.dross.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dross.testing.Folder;
import dev.dross.testing.Result;
import dev.dross.testing.Tangled;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
  void aPlanAsksForTheNamesThatItLacksAndThenUsesThem() {
    crate.write("src/lib.rs", Tangled.NAMELESS);
    assertThat(crate.dross("plan", "--structural").ok())
        .contains("name_helpers", "Name lines 4-15 of `report`", "--name \"src/lib.rs:4:15=NAME\"")
        .doesNotContain("split_function");
    JsonNode candidates = crate.dross("plan", "--structural", "--json").json().path("candidates");
    assertThat(candidates.at("/1/helpers").toString())
        .isEqualTo("[{\"name\":\"\",\"line\":4,\"end_line\":15}]");
    double promised =
        candidates.valueStream().mapToDouble(one -> one.path("loss_delta").asDouble()).sum();

    double before = loss();
    assertThat(structural("--name", "src/lib.rs:4:15=shrink").getFirst().path("diff").asString())
        .contains("+    let tmp = shrink(xs, limit);");
    crate.dross("apply-plan", "latest", "--structural", "--apply").ok();
    assertThat(loss() - before).isLessThanOrEqualTo(promised * 0.9);
  }

  @Test
  void aGivenNameTakesNoOtherHelperAway() {
    crate = Folder.ledger(temp);
    assertThat(structural("--top", "2", "--name", "src/report/monthly.rs:29:44=render_categories"))
        .flatMap(candidate -> candidate.findValuesAsString("name"))
        .contains("render_categories", "collect_months", "apply_payee", "apply_status");
  }

  @Test
  void anyLinesCanBeNamedForAPlan() {
    assertThat(
            structural("--name", "src/lib.rs:22:32=add_large").getFirst().path("diff").asString())
        .contains("fn add_large(");
  }

  @Test
  void aNameForLinesThatAreDeclinedIsNotLostInSilence() {
    Result result = crate.dross("plan", "--structural", "--name", "src/lib.rs:16:18=check_any");
    assertThat(result.err())
        .contains(
            "this plan has no `check_any`", "dross extract \"src/lib.rs:16:18\" --name check_any");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          src/lib.rs:4:15=report | src/lib.rs:19:34=add_up | 2 | the name `report` is taken
          src/lib.rs:4:15=add_up | src/lib.rs:19:34=add_up | 2 | the name `add_up` is taken
          src/lib.rs:4:15=shrink | src/lib.rs:5:15=add_up  | 1 | overlap those of another helper
          src/lib.rs:4:15=shrink | src/lib.rs:19:25=add_up | 1 | neither whole statements
          src/lib.rs:4:15=shrink | src/gone.rs:1:2=add_up  | 2 | src/gone.rs is not a Rust file
          src/lib.rs:4:15=shrink | src/lib.rs:4:15=add_up  | 2 | `src/lib.rs:4:15` is given two names
          src/lib.rs:4:15=shrink | src/lib.rs:19=add_up    | 2 | neither OLD=NEW nor FILE:START:END=NAME
          src/lib.rs:4:15=shrink | src/lib.rs:34:19=add_up | 2 | lines 34 to 19 are no range
          """)
  void wrongNamesAndLinesAreRefused(String first, String second, int code, String message) {
    Result result = crate.dross("plan", "--structural", "--name", first, "--name", second);
    assertThat(result.err()).contains(message);
    assertThat(result.code()).isEqualTo(code);
  }

  private static final String TIDY =
      """
      fn NAME(words: &[String]) -> Vec<String> {
          let mut kept = Vec::new();
          for word in words {
              let lower = word.to_lowercase();
              if lower.len() < LEAST || kept.contains(&lower) {
                  continue;
              }
              let at = kept.partition_point(|other| *other < lower);
              kept.insert(at, lower);
          }
          kept.truncate(most());
          kept.reverse();
          kept
      }

      pub fn first(words: &[String]) -> Option<String> {
          NAME(words).pop()
      }
      """;

  private void writeCopies(String declaration, String least, String ownMost) {
    crate
        .write(
            "src/lib.rs",
            declaration + "pub mod one;\npub mod other;\n\nfn most() -> usize {\n    9\n}\n")
        .write(
            "src/one.rs",
            "use crate::most;\n\n" + TIDY.replace("NAME", "unique_tags").replace("LEAST", "2"))
        .write(
            "src/other.rs",
            ownMost + "\n\n" + TIDY.replace("NAME", "unique_names").replace("LEAST", least));
  }

  @Test
  void ofTwoEqualFunctionsInTwoFilesOneStays() {
    writeCopies("", "2", "use crate::most;");
    Map<String, String> before = crate.files();
    assertThat(structural()).hasSize(1);
    crate.dross("apply-plan", "latest", "--structural", "--apply").ok();
    assertThat(crate.read("src/one.rs")).contains("pub(crate) fn unique_tags(");
    assertThat(crate.read("src/other.rs"))
        .isEqualTo(
            """
            use crate::one::unique_tags;

            pub fn first(words: &[String]) -> Option<String> {
                unique_tags(words).pop()
            }
            """);
    crate.dross("undo").ok();
    assertThat(crate.files()).isEqualTo(before);
  }

  @Test
  void copiesInTwoFilesShareAHelperThatCanBeRenamed() {
    writeCopies("", "4", "use crate::most;");
    String name = structural().getFirst().at("/helpers/0/name").asString();
    structural("--name", name + "=unique_words");
    crate.dross("apply-plan", "latest", "--structural", "--apply").ok();
    assertThat(crate.read("src/one.rs"))
        .contains("pub(crate) fn unique_words(words: &[String], limit: usize)");
    assertThat(crate.read("src/other.rs"))
        .contains("use crate::one::unique_words;", "unique_words(words, 4)");
  }

  @Test
  void copiesWhoseNamesMeanOtherThingsStay() {
    writeCopies("", "2", "fn most() -> usize {\n    1\n}");
    assertThat(crate.dross("plan", "--structural").ok())
        .contains("a name means something else in each module", "0 review-only");
  }

  @Test
  void soDoThoseOfAModuleThatMayBeLeftOut() {
    writeCopies("#[cfg(unix)]\n", "2", "use crate::most;");
    assertThat(crate.dross("plan", "--structural").ok())
        .contains("which a `cfg` may leave out", "0 review-only");
  }

  @Test
  void aDependencyMayHaveThePackagesOwnNameAndVersion() {
    Folder twin = Folder.crate(temp.resolve("twin"), "");
    twin.shell("git init -q && git add -A && git commit -qm one").ok();
    crate.write(
        "Cargo.toml",
        crate.read("Cargo.toml")
            + "[dev-dependencies]\ntwin = { package = \"demo\", git = \""
            + twin.path().toUri()
            + "\" }\n");
    assertThat(structural()).hasSize(1);
    assertThat(crate.dross("apply-plan", "latest", "--structural", "--apply").ok())
        .contains("1 of 1 landed");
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

  @Test
  void aLongFunctionKeepsItsAdviceBesideASmallMerge() {
    String copied =
        """
            // Reset the large counters.
            for row in rows.iter_mut() {
                let over = row.saturating_sub(100);
                if over > 0 && *row % 2 == 0 {
                    *row -= over;
                }
                *row = row.pow(2).min(500);
                *row += over.count_ones();
                *row = row.rotate_left(over % 3);
            }
        """;
    String steps =
        IntStream.range(0, 40).mapToObj(n -> "    step%d(rows);\n".formatted(n)).collect(joining());
    String callees = steps.replaceAll(" +(\\w+).*", "pub fn $1(_: &[u32]) {}");
    crate.write(
        "src/lib.rs",
        "pub fn long(rows: &mut [u32]) {\n"
            + copied
            + steps
            + "}\npub fn short(rows: &mut [u32]) {\n    rows.sort();\n"
            + copied
            + "    rows.reverse();\n}\n"
            + callees);
    assertThat(crate.dross("plan", "--structural").ok())
        .containsPattern("review-only .* merge_duplicates +src/lib.rs:1\\n")
        .containsPattern("blocked .* split_function +src/lib.rs:1\\n");
  }
}
