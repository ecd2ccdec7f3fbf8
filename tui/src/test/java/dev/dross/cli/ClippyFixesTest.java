package dev.dross.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.testing.Folder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Which of the real Clippy's suggestions are allowed, and that those keep behaviour. */
class ClippyFixesTest {
  private static final String RUN = "cargo run -q --target-dir ../target 2>/dev/null";

  @TempDir Path temp;

  /** A {@code //~} line of the sample. It speaks for the lines up to the next one. */
  private record Expected(String lint, String outcome, int from, int to) {
    static List<Expected> in(String sample) {
      List<String> lines = sample.lines().map(String::strip).toList();
      List<Expected> all = new ArrayList<>();
      int to = lines.size();
      for (int line = lines.size(); line > 0; line--) {
        if (lines.get(line - 1).startsWith("//~ ")) {
          String[] parts = lines.get(line - 1).split(" ", 3);
          all.add(new Expected(parts[1], parts[2], line, to));
          to = line;
        }
      }
      return all.reversed();
    }

    List<JsonNode> among(JsonNode rows) {
      return rows.valueStream()
          .filter(row -> row.path("recipe").asString().equals(lint))
          .filter(row -> from < row.path("line").asInt() && row.path("line").asInt() <= to)
          .toList();
    }
  }

  private static String sample() throws IOException {
    try (InputStream in = ClippyFixesTest.class.getResourceAsStream("suggestions.rs")) {
      return new String(requireNonNull(in).readAllBytes(), UTF_8);
    }
  }

  private static String verdict(JsonNode candidate) {
    return candidate.path("decision").asString() + ": " + candidate.path("reason").asString();
  }

  @Test
  void eachSuggestionGetsItsDecisionAndTheAllowedOnesKeepBehaviour() throws IOException {
    String sample = sample();
    // Our own len_zero is off, so that it does not stand in for Clippy's.
    Folder crate =
        Folder.crate(temp.resolve("demo"), "")
            .write("src/main.rs", sample)
            .write("dross.toml", "[lints]\nlen_zero = \"allow\"\n");
    String printed = crate.shell(RUN).ok();
    assertThat(printed)
        .contains("still held\ndrop result", "drop temporary\ndrop local", "false false");
    JsonNode candidates = crate.dross("plan", "--clippy", "--json").json().path("candidates");

    SoftAssertions softly = new SoftAssertions();
    for (Expected expected : Expected.in(sample)) {
      var verdicts =
          softly
              .assertThat(expected.among(candidates).stream().map(ClippyFixesTest::verdict))
              .as(expected.toString());
      switch (expected.outcome()) {
        case "dropped" -> verdicts.isEmpty();
        case "allowed" -> verdicts.containsExactly("allowed: tier 1: the gates can vouch for it");
        default ->
            verdicts
                .hasSize(1)
                .allMatch(
                    said -> said.startsWith("review-only") && said.contains(expected.outcome()));
      }
    }
    softly.assertAll();

    assertThat(
            crate
                .dross("apply-plan", "latest", "--all", "--apply", "--json")
                .json()
                .path("results"))
        .extracting(result -> result.path("status").asString())
        .containsOnly("applied");
    assertThat(crate.read("src/main.rs")).contains("// So does this.", "let n = 1;");
    assertThat(crate.shell(RUN).ok()).isEqualTo(printed);

    // Without its comment, each dropped suggestion is offered: it was the comment that stopped it.
    crate.write("src/main.rs", sample.replaceAll("/\\* .* \\*/|// Tickets.*|/// Zero.*", ""));
    JsonNode bare = crate.dross("plan", "--clippy", "--json").json().path("candidates");
    assertThat(Expected.in(sample))
        .filteredOn(expected -> expected.outcome().equals("dropped"))
        .isNotEmpty()
        .allMatch(expected -> expected.among(bare).size() == 1);
  }

  @Test
  void aLintOfRustcKeepsItsIdAndASavedPlanThatCallsItClippysStillApplies() throws IOException {
    Folder crate =
        Folder.crate(
            temp.resolve("demo"), "pub fn total(net: u32, tax: u32) -> u32 {\n    net\n}\n");
    String saved;
    try (InputStream in = ClippyFixesTest.class.getResourceAsStream("prefixed-plan.json")) {
      saved = new String(requireNonNull(in).readAllBytes(), UTF_8);
    }
    JsonNode candidate = crate.dross("plan", "--clippy", "--json").json().at("/candidates/0");
    String id = candidate.path("id").asString();
    assertThat(candidate.path("recipe").asString()).isEqualTo("unused_variables");
    assertThat(saved).contains("\"" + id + "\"", "\"clippy::unused_variables\"");

    crate.write("../plan.json", saved);
    crate.dross("apply-plan", "../plan.json", "--candidate", id, "--apply").ok();
    assertThat(crate.read("src/lib.rs")).contains("_tax: u32");
  }
}
