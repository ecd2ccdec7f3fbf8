package dev.dross.cli;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.store.Json;
import dev.dross.testing.Folder;
import dev.dross.testing.ModelServer;
import dev.dross.testing.Result;
import dev.dross.testing.VirtualTerminal;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class OptimizeTest {
  private static final String RULE = "If it mentions parcel or delivery, answer \"shipping\".";
  private static final String KEY = "k3y-of-the-user-0042";

  private static Folder triage;
  private static Map<String, String> fixture;

  /** One folder, so that its build is reused. */
  @BeforeAll
  static void copyTheAgent(@TempDir Path temp) {
    triage = Folder.fixture("triage", temp);
    fixture = triage.files();
  }

  @BeforeEach
  void startAfresh() {
    triage.shell("rm -rf .dross dross.toml").ok();
    fixture.forEach(triage::write);
    triage.dross("register", "triage").ok();
  }

  @Test
  void anAcceptedEditLandsWithItsPacketAndASecondRunAcceptsNothing() {
    JsonNode first = optimize(Map.of()).json();
    assertThat(first.path("accepted").asBoolean()).isTrue();
    assertThat(first.at("/best/holdout").asDouble()).isOne();
    assertThat(triage.read("src/main.rs")).isEqualTo(fixture.get("src/main.rs"));

    JsonNode landed = optimize(Map.of(), "--apply").json();
    JsonNode proof =
        Json.parse(triage.read(landed.at("/apply/artifact").asString()), "packet")
            .at("/optimizations/0");
    assertThat(proof.path("dataset_sha256").asString())
        .isEqualTo(triage.shell("sha256sum dataset.json").ok().substring(0, 64));
    assertThat(proof.path("policy_sha256").asString()).hasSize(64);
    assertThat(proof.path("scorer_version").asString()).startsWith("1 exact ");
    assertThat(proof.at("/best/holdout").asDouble()).isOne();
    assertThat(triage.dross("eval", "triage", "--dataset", "dataset.json").ok())
        .contains("Score 1.00 on 16 samples");
    assertThat(optimize(Map.of()).json().path("accepted").asBoolean()).isFalse();
    triage.dross("undo").ok();
    assertThat(triage.read("src/main.rs")).isEqualTo(fixture.get("src/main.rs"));
  }

  @Test
  void anEditThatOnlyMemorisesTheTrainSplitIsRefused() {
    withoutRulesOrEcho();
    JsonNode result = optimize(Map.of(), "--apply").json();
    assertThat(result.path("accepted").asBoolean()).isFalse();
    assertThat(fatesOf(result, "examples")).containsExactly("not-confirmed");
    assertThat(triage.read("src/main.rs")).doesNotContain("Examples");
  }

  @Test
  void aGainWithinAnAgentsOwnSpreadIsRefused() {
    // Right by turns, and a little more often with the rules: the pattern does not repeat with the
    // rounds.
    triage.write(
        "dataset.json",
        IntStream.range(0, 12)
            .mapToObj(at -> "{\"input\": \"m" + at + "\", \"expected\": \"yes\"}\n")
            .collect(joining()));
    triage.write(
        "src/main.rs",
        """
        const PROMPT: &str = "Guess.";
        fn main() {
            let _ = std::io::stdin();
            let file = std::env::var("TURNS").unwrap_or_default();
            let turn = std::fs::read(&file).map_or(0, |marks| marks.len());
            let _ = std::fs::write(&file, vec![0; turn + 1]);
            let right = turn % 5 < if PROMPT.contains("Rules") { 3 } else { 2 };
            println!("{:?}", if right { "yes" } else { "no" });
        }
        """);
    JsonNode result =
        optimize(Map.of("TURNS", triage.path().resolveSibling("turns").toString())).json();
    assertThat(result.path("accepted").asBoolean()).isFalse();
    assertThat(result.path("warnings").toString()).contains("vary between runs");
    assertThat(result.at("/ledger/variants").toString()).contains("within the spread between runs");
  }

  @ParameterizedTest
  @ValueSource(strings = {"before_edit", "after_validation", "before_accept"})
  void aHookCanVeto(String hook) {
    triage.write(
        "dross.toml",
        "[hooks]\n" + hook + " = \"if grep -q 'Rules:'; then echo no lists; exit 1; fi\"\n");
    JsonNode result = optimize(Map.of(), "--iterations", "1").json();
    assertThat(fatesOf(result, "3 rules")).containsExactly("vetoed");
    assertThat(result.at("/ledger/hook_decisions").toString()).contains(hook, "no lists");
    assertThat(result.path("diff").asString()).contains("+++").doesNotContain("Rules:");
  }

  @Test
  void aVariantThatCrashesWhereTheAgentRanIsRefused() {
    triage.replace(
        "src/main.rs",
        "    match model",
        "    assert!(SYSTEM_PROMPT.len() < 200 || !message.contains(\"Oslo\"));\n    match model");
    JsonNode result = optimize(Map.of(), "--iterations", "1").json();
    assertThat(fatesOf(result, "3 rules")).containsExactly("broken");
    assertThat(result.at("/ledger/variants").toString())
        .contains("on general-1, it ended with exit code 101");
  }

  @Test
  void aRuleKeepsTheItemsBelowIt() {
    triage.write("policies.md", "- For orders:\n  - " + RULE + "\n");
    assertThat(
            optimize(Map.of(), "--iterations", "1").json().at("/ledger/variants/1/diff").asString())
        .contains("+- For orders:\n+  - If it mentions parcel");
  }

  @Test
  void aHookCanForbidACommand() {
    triage.write("dross.toml", "[hooks]\nbefore_command = \"! grep -q cargo\"\n");
    assertThat(triage.dross("invoke", "triage", "--input", "1").failed(1))
        .contains("the hook before_command said no");
  }

  @Test
  void aRunThatWasCutShortGoesOnWithoutPayingAgain() {
    JsonNode cut = optimize(Map.of(), "--max-calls", "60").json();
    int paid = cut.at("/ledger/spent/agent_calls").asInt();
    assertThat(paid).isBetween(42, 60);
    assertThat(cut.path("warnings").toString()).contains("the budget ended");
    triage.shell("printf '\\n{\"key\": \"torn' >> .dross/agents/triage/unfinished.jsonl").ok();
    JsonNode rest = optimize(Map.of()).json();
    assertThat(rest.at("/ledger/spent/reused_calls").asInt()).isEqualTo(paid);
    assertThat(rest.at("/best/holdout").asDouble()).isOne();
  }

  @Test
  void reviewShowsTheDiffWithTheSamplesAndLandsIt() {
    optimize(Map.of(), "--iterations", "1").ok();
    VirtualTerminal screen = new VirtualTerminal(triage, 120, 50).type("2");
    assertThat(screen.text())
        .contains("holdout 0.17 → 0.83", "Rules:", "won  shipping-1", "→ shipping");
    screen.type("y", "A", "y");
    assertThat(triage.read("src/main.rs")).contains("Rules:");
    assertThat(triage.dross("plan").ok()).doesNotContain("optimize");
  }

  @Test
  void aModelRewritesThePromptFromTrainFailuresAndNeverSeesTheHoldout() throws IOException {
    withoutRulesOrEcho();
    try (ModelServer server =
        new ModelServer(
            new ModelServer.Reply(429, "{}", "1"),
            new ModelServer.Reply(503, "busy", ""),
            ModelServer.Reply.openAi("<prompt>" + RULE, "length"),
            ModelServer.Reply.openAi("", "stop"),
            ModelServer.Reply.openAi(
                "Here:\n<prompt>Sort \\ {all} "
                    + KEY.length()
                    + ".\n"
                    + RULE
                    + "\nIf it mentions refund, answer \"billing\".</prompt>",
                "stop"))) {
      JsonNode result = optimize(modelAt(server, "openai"), "--apply").json();
      assertThat(triage.read("src/main.rs")).contains("Sort \\\\ {all}", "answer \\\"shipping\\\"");
      assertThat(result.path("warnings").toString()).contains("was cut off", "was empty");
      assertThat(Duration.between(server.requests.get(0).time(), server.requests.get(1).time()))
          .isGreaterThanOrEqualTo(Duration.ofSeconds(1));
      assertThat(server.requests)
          .hasSize(5)
          .allMatch(request -> request.key().equals("Bearer " + KEY));
      String sent = server.requests.stream().map(ModelServer.Request::body).collect(joining());
      List<String> held =
          result.at("/ledger/holdout").valueStream().map(JsonNode::asString).toList();
      Map<Boolean, List<String>> inputs =
          Json.parse(triage.read("dataset.json"), "dataset")
              .path("samples")
              .valueStream()
              .collect(
                  Collectors.partitioningBy(
                      sample -> held.contains(sample.path("id").asString()),
                      Collectors.mapping(sample -> sample.path("input").asString(), toList())));
      assertThat(inputs.get(true)).hasSize(6).noneMatch(sent::contains);
      assertThat(inputs.get(false)).anyMatch(sent::contains);
      assertThat(triage.shell("grep -r " + KEY + " .").code()).isOne();
    }
  }

  @Test
  void anthropicsApiIsSpokenAndASilentServerIsTriedAgain() throws IOException {
    withoutRulesOrEcho();
    Folder home =
        new Folder(triage.path().resolveSibling("home"))
            .write("dross/settings.toml", "[model]\ntimeout_seconds = 2\n");
    try (ModelServer server =
        new ModelServer(
            new ModelServer.Reply(0, "", ""),
            new ModelServer.Reply(529, "{}", "0"),
            ModelServer.Reply.anthropic(
                RULE + "\nIf it mentions refund, answer \"billing\".", "end_turn"))) {
      Map<String, String> environment = new HashMap<>(modelAt(server, "anthropic"));
      environment.put("XDG_CONFIG_HOME", home.path().toString());
      assertThat(optimize(environment, "--iterations", "1").json().path("diff").asString())
          .contains("parcel or delivery");
      assertThat(server.requests)
          .hasSize(3)
          .allMatch(request -> request.path().equals("/v1/messages") && request.key().equals(KEY));
    }
  }

  @Test
  void aRefusedKeyIsNotTriedAgainOrShown() throws IOException {
    try (ModelServer server =
        new ModelServer(
            new ModelServer.Reply(
                401, "{\"error\": {\"message\": \"Incorrect key " + KEY + "\"}}", ""))) {
      Result result = optimize(modelAt(server, "openai"));
      assertThat(result.code()).isEqualTo(3);
      assertThat(result.out() + result.err())
          .contains("answered 401: Incorrect key [secret]")
          .doesNotContain(KEY);
      assertThat(server.requests).hasSize(1);
    }
  }

  @Test
  void aRepositoryCannotChooseTheModel() throws IOException {
    try (ModelServer server = new ModelServer(ModelServer.Reply.openAi("x", "stop"))) {
      triage.write("dross.toml", "[model]\nname = \"m\"\nurl = \"" + server.url() + "\"\n");
      Result result = optimize(Map.of("DROSS_MODEL_KEY", KEY), "--iterations", "1");
      assertThat(result.out()).contains("model");
      assertThat(server.requests).isEmpty();
    }
  }

  private static void withoutRulesOrEcho() {
    triage.write("policies.md", "- Be polite.\n");
    triage.replace("src/main.rs", "format!(\"Echo: {message}\")", "\"none\".repeat(2)");
  }

  private static Map<String, String> modelAt(ModelServer server, String provider) {
    return Map.of(
        "DROSS_MODEL",
        "m",
        "DROSS_MODEL_PROVIDER",
        provider,
        "DROSS_MODEL_URL",
        server.url(),
        "DROSS_MODEL_KEY",
        KEY);
  }

  private static List<String> fatesOf(JsonNode result, String edit) {
    return result
        .at("/ledger/variants")
        .valueStream()
        .filter(row -> row.path("edit").asString().contains(edit))
        .map(row -> row.path("fate").asString())
        .toList();
  }

  private static Result optimize(Map<String, String> variables, String... flags) {
    Map<String, String> environment = new HashMap<>(Folder.environment());
    environment.keySet().removeIf(name -> name.startsWith("DROSS_MODEL"));
    environment.putAll(variables);
    return triage.in(
        environment,
        Stream.concat(
                Stream.of(
                    "optimize",
                    "triage",
                    "--dataset",
                    "dataset.json",
                    "--policies",
                    "policies.md",
                    "--json"),
                Stream.of(flags))
            .toArray(String[]::new));
  }
}
