package dev.dross.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.loss.Assessor;
import dev.dross.engine.source.Project;
import dev.dross.engine.store.Json;
import dev.dross.testing.Fixable;
import dev.dross.testing.Folder;
import dev.dross.testing.Interrupted;
import dev.dross.testing.Result;
import dev.dross.testing.Tangled;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/**
 * The same requests through the command line, MCP and HTTP, on a crate with a broken file and an
 * interrupted apply.
 */
class FrontEndsAgreeTest {
  private static final String BROKEN = "src/spare.rs:1: syntax error";
  private static final String PENDING = "an apply is under way or was interrupted";
  private static final String RECOVERED =
      "an earlier apply was interrupted, and is rolled back (1 file restored)";
  private static final String HALF_APPLIED = Fixable.LIBRARY.replace("&String", "&str");
  private static final String CONSENT = "{\"apply\": true, \"confirm_mutation\": true}";

  @TempDir Path temp;
  private Folder crate;

  /**
   * One request in both spellings.
   *
   * @param list the command's field that the tool gives as {@code items}; empty if there is none
   * @param fields what is compared of each of its rows
   * @param totals what is compared of the whole
   */
  private record Asked(
      String command, String tool, String arguments, String list, String fields, String totals) {}

  /** What a front end said, and what it left on the disk. */
  private record Outcome(
      List<String> totals, List<String> rows, List<String> warnings, String library) {}

  @BeforeEach
  void breakAFile() {
    // No module names it, so the gates can still build the crate.
    crate = Fixable.in(temp).write("src/spare.rs", "fn spare( {\n");
    crate.shell("git init -q && git add -A && git commit -qm one").ok();
  }

  @Test
  void lookingWarnsOfBothAndChangesNothing() {
    for (Asked asked :
        List.of(
            new Asked(
                "map", "map", "{}", "", "", "composite_loss band security hotspots findings next"),
            new Asked(
                "heatmap",
                "hotspots",
                "{}",
                "hotspots",
                "path dimension loss detail",
                "composite_loss"),
            new Asked(
                "diff --git HEAD",
                "diff",
                "{}",
                "items",
                "path delta",
                "before after delta converged unread"),
            new Asked("items", "items", "{}", "items", "kind path file line", ""),
            new Asked(
                "lint",
                "lint",
                "{}",
                "findings",
                "lint level file line column message",
                "denied warned"),
            new Asked(
                "skelebuild add api",
                "skelebuild",
                "{\"action\": \"add\", \"targets\": [\"api\"]}",
                "",
                "",
                "output"),
            new Asked("outline", "outline", "{}", "", "", ""))) {
      Outcome outcome = agreed(asked);
      assertThat(outcome.warnings())
          .as(asked.command())
          .satisfiesExactly(
              first -> assertThat(first).startsWith(BROKEN),
              second -> assertThat(second).startsWith(PENDING));
      assertThat(outcome.rows().isEmpty()).as(asked.command()).isEqualTo(asked.list().isEmpty());
      assertThat(outcome.library()).isEqualTo(HALF_APPLIED);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"analyze", "audit"})
  void aSavedReportKeepsBothWarnings(String command) {
    Interrupted.apply(crate, "src/lib.rs", Fixable.LIBRARY, HALF_APPLIED);
    assertThat(crate.dross(command, "--json").json().path("warnings").findValuesAsString("file"))
        .containsExactly("src/spare.rs", ".dross/journal/pending.json");
  }

  @Test
  void aDiffOverABrokenFileNeverConverges() {
    assertThat(
            agreed(new Asked("diff --git HEAD", "diff", "{}", "", "", "converged unread")).totals())
        .containsExactly("false", "[\"src/spare.rs\"]");
    crate.dross("undo").ok();
    assertThat(crate.dross("diff", "--git", "HEAD").ok()).contains("+0.0000  incomplete");
    crate.write("../a.json", crate.dross("analyze").ok());
    assertThat(
            crate
                .dross("diff", "../a.json", "../a.json", "--json")
                .json()
                .path("converged")
                .asBoolean())
        .isFalse();
  }

  @Test
  void changingRecoversFirstAndSaysSo() {
    for (Asked asked :
        List.of(
            new Asked(
                "plan",
                "plan",
                "{}",
                "candidates",
                "id recipe decision file line loss_delta",
                "artifact composite_loss"),
            new Asked(
                "apply-plan latest --all",
                "apply",
                "{}",
                "results",
                "id status reason",
                "status loss_before loss_after"))) {
      Outcome outcome = agreed(asked);
      assertThat(outcome.warnings())
          .satisfiesExactly(
              first -> assertThat(first).isEqualTo(RECOVERED),
              second -> assertThat(second).startsWith(BROKEN));
      assertThat(outcome.rows()).hasSize(2);
      assertThat(outcome.library()).isEqualTo(Fixable.LIBRARY);
    }
    assertThat(agreed(new Asked("undo", "undo", CONSENT, "", "", "files")))
        .isEqualTo(
            new Outcome(
                List.of("[\"src/lib.rs\"]"), List.of(), List.of(RECOVERED), Fixable.LIBRARY));
  }

  @Test
  void structuralWorkIsTheSameEverywhere() {
    crate.write("src/other.rs", Tangled.LIBRARY.replace("pub mod other;", ""));
    Outcome plan =
        agreed(
            new Asked(
                "plan --structural --top 1 --name compute_total=add_up",
                "plan",
                "{\"structural\": true, \"top\": 1, \"names\": [\"compute_total=add_up\"]}",
                "candidates",
                "id recipe summary loss_delta",
                "artifact"));
    assertThat(plan.rows().getFirst()).contains("split_function", "`add_up`");

    Outcome extracted =
        agreed(
            new Asked(
                "extract src/other.rs:4:15 --name shrink",
                "extract",
                "{\"file\": \"src/other.rs\", \"start\": 4, \"end\": 15, \"name\": \"shrink\"}",
                "",
                "",
                "candidate"));
    assertThat(extracted.totals().getFirst()).contains("fn shrink(");
  }

  @Test
  void aFailureDoesNotHideTheRecovery() {
    crate.dross("plan").ok();
    Outcome outcome =
        agreed(
            new Asked(
                "apply-plan latest --candidate nothing",
                "apply",
                "{\"candidates\": [\"nothing\"]}",
                "",
                "",
                "error"));
    assertThat(outcome.totals().getFirst()).contains("unknown_candidate");
    assertThat(outcome.warnings()).contains(RECOVERED);
  }

  private Outcome agreed(Asked asked) {
    Interrupted.apply(crate, "src/lib.rs", Fixable.LIBRARY, HALF_APPLIED);
    Result printed = crate.dross((asked.command() + " --json").split(" ", -1));
    List<String> warnings =
        printed
            .err()
            .lines()
            .filter(line -> line.startsWith("warning: "))
            .map(line -> line.substring("warning: ".length()))
            .toList();
    Outcome expected = outcome(asked, printed.json(), printed.json().path(asked.list()), warnings);
    // A plan is sealed, so its warnings are on stderr alone.
    if (!asked.tool().equals("plan")) {
      assertThat(texts(printed.json().path("warnings"))).as(asked.command()).isEqualTo(warnings);
    }
    for (Function<Asked, JsonNode> server :
        List.<Function<Asked, JsonNode>>of(this::overMcp, this::overHttp)) {
      Interrupted.apply(crate, "src/lib.rs", Fixable.LIBRARY, HALF_APPLIED);
      JsonNode reply = server.apply(asked);
      JsonNode whole = reply.has("summary") ? reply.path("summary") : reply;
      assertThat(reply.path("warnings")).isEqualTo(whole.path("warnings"));
      assertThat(
              outcome(
                  asked,
                  whole,
                  reply.path(asked.list().isEmpty() ? "" : "items"),
                  texts(whole.path("warnings"))))
          .as(asked.tool())
          .isEqualTo(expected);
    }
    return expected;
  }

  private Outcome outcome(Asked asked, JsonNode whole, JsonNode rows, List<String> warnings) {
    return new Outcome(
        values(whole, asked.totals()),
        rows.valueStream().map(row -> values(row, asked.fields()).toString()).toList(),
        warnings,
        crate.read("src/lib.rs"));
  }

  private static List<String> values(JsonNode object, String names) {
    return names.isEmpty()
        ? List.of()
        : Arrays.stream(names.split(" ", -1))
            .map(name -> object.required(name).toString())
            .toList();
  }

  private static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asString).toList();
  }

  private JsonNode overMcp(Asked asked) {
    String lines =
        Folder.MCP_GREETING
            + """

        {"jsonrpc": "2.0", "method": "notifications/initialized"}
        {"jsonrpc": "2.0", "id": 2, "method": "tools/call", "params": {"name": "%s", "arguments": %s}}
        """
                .formatted(asked.tool(), asked.arguments());
    String last = crate.piping(lines.getBytes(UTF_8), "mcp").ok().lines().toList().getLast();
    return Json.parse(Json.parse(last, "the reply").at("/result/content/0/text").asString(), last);
  }

  private JsonNode overHttp(Asked asked) {
    Assessor served = new Assessor(Project.locate(List.of(crate.path())), Optional.empty());
    try (HttpAdapter server =
            HttpAdapter.start("127.0.0.1:0", "right", served, Folder.environment());
        HttpClient client = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build()) {
      HttpRequest request =
          HttpRequest.newBuilder(URI.create(server.url() + "/tools/" + asked.tool()))
              .header("Authorization", "Bearer right")
              .POST(HttpRequest.BodyPublishers.ofString(asked.arguments()))
              .build();
      return Json.parse(
          client.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join().body(),
          "the reply");
    }
  }
}
