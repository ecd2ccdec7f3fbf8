package dev.dross.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dross.cli.catalogue.Commands;
import dev.dross.engine.loss.Dimension;
import dev.dross.testing.Folder;
import dev.dross.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class LookCommandsTest {
  @TempDir Path temp;
  private Folder ledger;

  @BeforeEach
  void copyTheDemo() {
    ledger = Folder.ledger(temp);
  }

  @Test
  void theDemoIsWrongInEveryDimensionAndStillPassesItsTests() {
    JsonNode snapshot = ledger.dross("analyze").json();
    assertThat(snapshot.path("composite_loss").asDouble()).isGreaterThanOrEqualTo(0.25);
    assertThat(snapshot.path("dimensions"))
        .hasSize(Dimension.values().length)
        .allMatch(row -> row.path("loss").asDouble() > 0);
    assertThat(ledger.shell("cargo test --quiet").ok()).contains("5 passed");
  }

  @Test
  void aSnapshotHasTheFieldsOfTheContract() {
    JsonNode snapshot = ledger.dross("analyze").json();
    assertThat(snapshot.path("schema").asString()).isEqualTo("dross.snapshot/1");
    assertThat(snapshot.propertyNames()).contains("composite_loss", "code_lines", "warnings");
    Map.of(
            "dimensions",
            "name score loss",
            "functions",
            "path file line end_line lines complexity test",
            "types",
            "path file line state_log2",
            "modules",
            "path file calls",
            "hotspots",
            "path file line dimension loss detail")
        .forEach(
            (list, fields) ->
                assertThat(snapshot.path(list).path(0).propertyNames())
                    .contains(fields.split(" ", -1)));
  }

  @Test
  void lookingWritesNothingAndDoesNotDependOnTheFolder() throws IOException {
    assertThat(Folder.ledger(temp.resolve("other plâce")).dross("analyze").ok())
        .isEqualTo(ledger.dross("analyze").ok());
    try (Stream<Path> entries = Files.list(ledger.path())) {
      assertThat(entries.map(entry -> entry.getFileName().toString()))
          .containsExactlyInAnyOrder("Cargo.toml", "src", "tests");
    }
  }

  @Test
  void theAgentFormIsOneLine() {
    Result result = ledger.dross("analyze", "--agent", "--top", "2");
    assertThat(result.ok()).hasLineCount(1);
    assertThat(result.json().path("hotspots")).hasSize(2);
  }

  @Test
  void aPathLimitsTheReportButNotTheTwins() {
    JsonNode hotspots =
        ledger
            .dross("--json", "heatmap", "src/import/qif.rs", "--dimension", "duplication")
            .json()
            .path("hotspots");
    assertThat(hotspots)
        .extracting(row -> row.path("path").asString() + " " + row.path("detail").asString())
        .containsExactly(
            "ledger::import::qif::read_date same structure as `csv::parse_date` (src/import/csv.rs:115): merge them");
  }

  @Test
  void heatmapHasItsTextForms() {
    assertThat(ledger.dross("heatmap", "--top", "1").ok())
        .contains("ledger::import::csv::read_statement  src/import/csv.rs:9", "flatten it")
        .doesNotContain("\033", "render");
    assertThat(ledger.dross("heatmap", "--tree").ok())
        .containsPattern("% {6}csv\n.*% {8}read_statement\n");
    assertThat(ledger.dross("heatmap", "--summary", "--color", "always").ok())
        .contains("state_cardinality", "\033[");
    double sum =
        ledger
                .dross("heatmap", "--folded")
                .ok()
                .lines()
                .mapToLong(line -> Long.parseLong(line.replaceFirst("^ledger;.* ", "")))
                .sum()
            / 1e6;
    assertThat(sum)
        .isCloseTo(ledger.dross("analyze").json().path("composite_loss").asDouble(), within(1e-4));
  }

  @Test
  void markupAndEscapesInNamesStayText() throws Exception {
    ledger.write("src/<b>&\033[31m.rs", "fn unused() {}\n");
    assertThat(ledger.dross("heatmap", "--top", "99").ok())
        .contains("␛[31m")
        .doesNotContain("\033");
    ledger.dross("heatmap", "--svg", "loss.svg").ok();
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(ledger.path().resolve("loss.svg").toFile())
                .getDocumentElement()
                .getTextContent())
        .contains("<b>&␛[31m.rs", "read_statement");
  }

  @Test
  void diffNamesWhatImprovedWhateverTheEncoding() throws IOException {
    Files.writeString(
        ledger.path().resolve("a.json"),
        "\ufeff" + ledger.dross("analyze").ok().replace("\n", "\r\n"),
        UTF_16LE);
    ledger.replace("src/store.rs", "fn read_line", "pub fn read_line");
    ledger.write("b.json", ledger.dross("analyze").ok());
    JsonNode diff = ledger.dross("diff", "a.json", "b.json", "--json").json();
    assertThat(diff.path("delta").asDouble()).isNegative();
    assertThat(diff.path("items"))
        .extracting(item -> item.path("path").asString())
        .containsExactly("ledger::store::read_line");
    assertThat(ledger.dross("diff", "a.json", "b.json", "--compliance").ok())
        .contains("bloat")
        .doesNotContain("migrate_v1");
    assertThat(ledger.dross("diff", "b.json", "a.json", "--heatmap").ok())
        .contains("Larger, but no regression", "read_line")
        .doesNotContain("bloat");
    assertThat(ledger.dross("diff", "b.json", "b.json").ok()).contains("converged");
  }

  @Test
  void thePolicyFileGoesOverTheSettingsOverTheDefaults() {
    String plain = ledger.dross("analyze").ok();
    ledger.write("default.json", ledger.dross("policy", "--dump-default").ok());
    ledger.write(
        "dross.toml", "[policy.bloat]\nmax_lines = 70\n[policy.duplication]\nenabled = false\n");
    assertThat(ledger.dross("list").ok()).contains("beyond 70", "duplication  off");
    assertThat(ledger.dross("analyze").json().path("dimensions"))
        .hasSize(Dimension.values().length - 1);
    assertThat(ledger.dross("analyze", "--policy", "default.json").ok()).isEqualTo(plain);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      heatmpa # did you mean `dross heatmap`
      heatmap --tre # did you mean `--tree`
      heatmap --top 0 # at least 1
      heatmap --dimension blot # did you mean `bloat`
      analyze missing/folder # missing/folder: no such file
      analyze notes # no Rust files in
      explore # dross heatmap
      diff Cargo.toml Cargo.toml # is not valid JSON
      diff notes/new.json notes/new.json # upgrade dross
      analyze --policy notes/typo.toml # did you mean `bloat.max_lines`
      analyze --policy notes/type.toml # `bloat.weight` must be a number
      """)
  void badInputNamesItsCause(String command, String message) {
    ledger
        .write("notes/new.json", "{\"schema\": \"dross.snapshot/2\"}")
        .write("notes/typo.toml", "[bloat]\nmax_line = 3")
        .write("notes/type.toml", "[bloat]\nweight = \"high\"");
    Result plain = ledger.dross(command.split(" ", -1));
    assertThat(plain.failed(2)).contains(message).doesNotContain("\tat ");
    assertThat(plain.out()).isEmpty();
    JsonNode error = ledger.dross((command + " --json").split(" ", -1)).json();
    assertThat(error.path("schema").asString()).isEqualTo("dross.error/1");
    assertThat(error.path("error").toString()).contains(message);
  }

  @Test
  void helpFitsAScreenAndEveryCommandHasExamples() {
    assertThat(ledger.dross("--help").ok().lines())
        .hasSizeLessThan(24)
        .allMatch(line -> line.length() <= 80);
    Commands.ALL
        .entries()
        .forEach(
            entry ->
                assertThat(ledger.dross(entry.names().getFirst(), "--help").ok())
                    .contains("Examples:\n  dross"));
  }

  @Test
  void everyListHasOneRowAnItem(@TempDir Path own) {
    Folder crate = Folder.ledger(own);
    JsonNode heatmap = crate.dross("heatmap", "--json").json();
    List<String> paths =
        heatmap.path("items").valueStream().map(item -> item.path("path").asString()).toList();
    assertThat(paths)
        .doesNotHaveDuplicates()
        .contains("ledger::import::csv::parse_date")
        .doesNotContain("ledger::import::qif::read_date");
    assertThat(
            heatmap
                .at("/items/0/dimensions")
                .valueStream()
                .map(part -> part.path("name").asString()))
        .containsExactly("complexity", "bloat", "lint_debt");
    assertThat(
            heatmap
                .path("items")
                .valueStream()
                .mapToDouble(item -> item.path("share").asDouble())
                .sum())
        .isCloseTo(1, within(1e-9));
    assertThat(crate.dross("map", "--json").json().at("/items/0"))
        .isEqualTo(heatmap.at("/items/0"));
    assertThat(crate.dross("map").ok()).containsOnlyOnce("csv::read_statement");
  }
}
