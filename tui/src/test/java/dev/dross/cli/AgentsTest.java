package dev.dross.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.dross.cli.catalogue.JsonKinds;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.StateFolder;
import dev.dross.testing.Fixable;
import dev.dross.testing.Folder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class AgentsTest {
  @TempDir Path temp;

  @Test
  void everyCommandsOutputFitsItsSchemaAndCanBeExplained() throws Exception {
    Folder crate =
        Fixable.in(temp)
            .write("rules.md", "- No unsafe.\n")
            .write("src/more.rs", "fn unused() { unsafe {} }\n");
    crate.shell("git init -q && git add -A && git commit -qm one").ok();
    Map<String, List<String>> promised = new HashMap<>();
    crate
        .dross("agent", "contract", "--json")
        .json()
        .path("commands")
        .forEach(
            command ->
                promised.put(
                    command.path("name").asString(),
                    command.path("schemas").valueStream().map(JsonNode::asString).toList()));
    List<JsonNode> documents = new ArrayList<>();
    for (String line :
        List.of(
            "analyze",
            "analyze --agent",
            "heatmap",
            "trend",
            "calls api",
            "mir api",
            "layout",
            "list",
            "policy",
            "map",
            "lint --clippy",
            "lint --list",
            "lint new mine",
            "lint test",
            "lint tree src/lib.rs:3",
            "audit --project-policy rules.md",
            "init",
            "eval",
            "evidence",
            "doctor",
            "cache",
            "plan",
            "apply-plan latest --all",
            "scorecard",
            "improve --apply",
            "diff --git HEAD",
            "undo",
            "autopilot",
            "evolve",
            "extract src/lib.rs:4:4 --name length_of",
            "recipes",
            "skelebuild add api",
            "skelebuild add-changed",
            "skelebuild inject note",
            "skelebuild build --max-tokens 999",
            "skelebuild status",
            "skelebuild check",
            "skelebuild preview",
            "items",
            "outline",
            "agent guide",
            "agent contract",
            "agent pack codex --write",
            "explain .dross/evals.json",
            "schema",
            "completions fish",
            "review --stage "
                + crate.dross("plan", "--json").json().at("/candidates/0/id").asString())) {
      documents.add(crate.dross((line + " --json").split(" ", -1)).json());
      assertThat(promised.get(line.split(" ", -1)[0]))
          .as("%s%n%s", line, documents.getLast())
          .contains(documents.getLast().path("schema").asString());
    }
    Folder triage = Folder.fixture("triage", temp.resolve("agent"));
    for (String line :
        List.of(
            "register t",
            "register --list",
            "spec t",
            "invoke t --input 1",
            "eval t",
            "optimize t --dataset dataset.json --iterations 1 --apply")) {
      documents.add(triage.dross((line + " --json").split(" ", -1)).json());
      assertThat(promised.get(line.split(" ", -1)[0]))
          .contains(documents.getLast().path("schema").asString());
    }
    documents.add(
        Json.parse(triage.read(documents.getLast().path("artifact").asString()), "ledger"));
    Stream.of("--version", "nonsense")
        .forEach(word -> documents.add(crate.dross(word, "--json").json()));
    documents.add(
        Json.read(
            Files.readString(StateFolder.files(crate.path().resolve(".dross/audit")).getLast()),
            JsonNode.class,
            "packet"));
    crate
        .shell(
            """
        dross watch --sock ../s --json > ../watch.json & dross serve --bind 127.0.0.1:0 --json > ../serve.json &
        until [ -s ../watch.json ] && [ -s ../serve.json ]; do kill -0 $! || exit; sleep 0.1; done
        kill $!; dross reap --sock ../s --json > ../reap.json""")
        .ok();
    Stream.of("watch", "serve", "reap")
        .forEach(name -> documents.add(Json.parse(crate.read("../" + name + ".json"), name)));

    assertThat(documents.stream().map(document -> document.path("schema").asString()).distinct())
        .containsExactlyInAnyOrderElementsOf(
            JsonKinds.ALL.keySet().stream().map(JsonKinds::id).toList());
    for (JsonNode document : documents) {
      String kind = document.path("schema").asString();
      JsonNode schema = crate.dross("schema", kind).json();
      // Closed here, so that a field which the schema lacks is found too.
      schema
          .findParents("properties")
          .forEach(object -> ((ObjectNode) object).put("additionalProperties", false));
      var validator =
          SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12).getSchema(schema);
      assertThat(validator.validate(document)).as(kind).isEmpty();
      assertThat(
              crate
                  .write("../saved.json", document.toString())
                  .dross("explain", "../saved.json")
                  .ok())
          .as(kind)
          .contains("Next\n");
      assertThat(validator.validate(((ObjectNode) document).without("schema")))
          .as(kind)
          .isNotEmpty();
    }
  }

  @Test
  void explainingALintNamesTheCommandForIt() {
    assertThat(new Folder(temp).dross("explain", "len_zero").err())
        .contains("dross lint --explain \"len_zero\"");
  }

  @Test
  void theContractSaysWhatChangesSource() {
    JsonNode commands =
        new Folder(temp).dross("agent", "contract", "--json").json().path("commands");
    assertThat(
            commands
                .valueStream()
                .filter(
                    command ->
                        command.at("/effect_with/--apply").asString("").equals("changes-source"))
                .map(command -> command.path("name").asString()))
        .containsExactly("apply-plan", "extract", "improve", "autopilot", "evolve", "optimize");
    assertThat(new Folder(temp).dross("agent", "guide").ok().lines()).hasSizeLessThanOrEqualTo(48);
  }

  @Test
  void aPackLeavesTheRestOfTheFileAlone() {
    Folder crate = Fixable.in(temp).write("CLAUDE.md", "\ufeff# Ours é\r\nno final newline");
    crate.dross("agent", "pack", "claude", "--write").ok();
    String written = crate.read("CLAUDE.md") + "after\r\n";
    assertThat(written)
        .startsWith("\ufeff# Ours é\r\nno final newline\r\n\r\n<!-- dross:begin")
        .doesNotContainPattern("[^\r]\n");
    crate
        .write("CLAUDE.md", written.replace("dross map", "outdated"))
        .dross("agent", "pack", "claude", "--write")
        .ok();
    assertThat(crate.read("CLAUDE.md")).isEqualTo(written);
    crate.replace("CLAUDE.md", "<!-- dross:end -->", "");
    assertThat(crate.dross("agent", "pack", "claude", "--write").failed(2)).contains("marks");
  }

  @Test
  void initWritesTheDefaultsAndAnEvalThatNeedsATest() {
    Folder queue = Folder.fixture("queue", temp);
    assertThat(queue.dross("init").ok()).contains("Wrote dross.toml", "Wrote .dross/evals.json");
    queue.dross("eval").ok();
    String commented = queue.dross("analyze").ok();
    queue.write("dross.toml", queue.read("dross.toml").replaceAll("(?m)^# ([\\w.]+ = )", "$1"));
    assertThat(queue.dross("analyze").ok()).isEqualTo(commented);
    assertThat(queue.dross("doctor").ok()).doesNotContain("wrong");
    assertThat(queue.dross("init").ok()).contains("Kept dross.toml");
    assertThat(queue.write("src/lib.rs", "").dross("eval").code()).isEqualTo(1);
    assertThat(queue.write("dross.toml", "exclud = []").in(Map.of(), "doctor").ok())
        .contains("missing  cargo,", "wrong    settings", "install Rust with rustup");
  }
}
