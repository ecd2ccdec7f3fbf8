package dev.dross.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.store.Json;
import dev.dross.testing.Folder;
import dev.dross.testing.ModelServer;
import dev.dross.testing.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegisterTest {
  private static final String MOODY =
      """
      fn main() {
          match std::io::read_to_string(std::io::stdin()).unwrap().trim() {
              "1" => panic!("lost with {:?}", std::env::vars().filter(|(name, _)| name.ends_with("_KEY")).collect::<Vec<_>>()),
              "2" => println!("plain words"),
              "3" => println!("1 2"),
              "4" => std::thread::sleep(std::time::Duration::from_secs(600)),
              other => println!("[{other}]"),
          }
      }
      """;

  @TempDir Path temp;

  @Test
  void aRunThatGivesNoJsonIsAFailureWithATraceAndNeverAScore() {
    Folder bot = Folder.fixture("triage", temp).write("src/main.rs", MOODY);
    bot.dross("register", "bot").ok();
    assertThat(bot.piping("\ufeff5\r\n".getBytes(UTF_8), "invoke", "bot").ok()).isEqualTo("[5]\n");
    assertThat(bot.dross("invoke", "bot", "--input", "2").failed(1))
        .contains("not one JSON value", "plain words");
    assertThat(bot.dross("invoke", "bot", "--input", "3").failed(1)).contains("not one JSON value");
    assertThat(bot.dross("invoke", "bot", "--input", "4", "--timeout", "1").failed(1))
        .contains("longer than 1 s");
    assertThat(bot.dross("invoke", "bot", "--input", "words").failed(2))
        .contains("the input is not");

    Map<String, String> environment = new HashMap<>(Folder.environment());
    environment.putAll(
        Map.of("OPENAI_API_KEY", "the-agents-own", "DROSS_MODEL_KEY", "the-one-of-dross"));
    Result crash = bot.in(environment, "invoke", "bot", "--input", "1", "--json");
    assertThat(crash.code()).isOne();
    assertThat(bot.read(Json.parse(crash.out(), "out").path("artifact").asString()))
        .contains("\"exit\": 101", "OPENAI_API_KEY", "\"seconds\"")
        .doesNotContain("the-agents-own", "DROSS_MODEL_KEY");

    Result eval =
        bot.write("d.jsonl", "{\"input\": 1, \"expected\": 1}\n{\"input\": 7, \"expected\": [7]}\n")
            .dross("eval", "bot", "--dataset", "d.jsonl");
    assertThat(eval.code()).isOne();
    assertThat(eval.out())
        .contains("FAILED  sample-1  it ended with exit code 101", "  1.00  sample-2");
  }

  @Test
  void aSpecOverwritesNothingAndOutlivesItsRegistration() {
    Folder bot = Folder.fixture("triage", temp);
    bot.dross("register", "src").ok();
    bot.write(".dross/agents/src/policies.md", "- Mine.\n");
    assertThat(bot.dross("spec", "src").ok())
        .contains("Kept .dross/agents/src/policies.md", "Wrote .dross/agents/src/dataset.json");
    assertThat(bot.dross("eval", "src").ok()).contains("Score 1.00 on 1 sample");
    assertThat(bot.dross("doctor", "src").ok()).contains("Project");
    assertThat(bot.dross("doctor", "src", "--agent").ok())
        .contains("prompts: SYSTEM_PROMPT", "too few samples");
    assertThat(bot.dross("audit", "src", "--agent").ok()).contains("Mine.");
    assertThat(bot.dross("register", "--list").ok()).isEqualTo("src\tbinary\tsrc/main.rs\n");
    bot.dross("register", "--remove", "src").ok();
    assertThat(bot.dross("invoke", "src", "--input", "1").failed(2))
        .contains("no agent is registered");
    assertThat(bot.read(".dross/agents/src/policies.md")).isEqualTo("- Mine.\n");
    assertThat(bot.dross("register", "../up").failed(2)).contains("cannot be an agent's name");
  }

  @Test
  void functionsGetAHarnessOutsideTheSourceAndTheirPromptsStayWellFormed() {
    Folder bot =
        Folder.crate(
                temp.resolve("bot"),
                "#![forbid(unsafe_code)]\nmod inner;\npub use inner::run_agent;\n")
            .write(
                "src/inner.rs",
                """
            pub async fn run_agent(question: &str) -> Result<Vec<String>, String> {
                let prompt = format!("You are asked {question}.");
                Ok(vec![prompt.contains("{\\"a\\"}").to_string(), count(&[]).to_string()])
            }

            fn count(words: &[String]) -> bool {
                const SYSTEM: &str = include_str!("system.txt");
                words.is_empty() && SYSTEM.contains("Rules")
            }
            """)
            .write("src/system.txt", "Be brief.\r\n")
            .write("rules.md", "- Answer `{\"a\"}`.\n")
            .write(
                "d.csv",
                "input,expected\n"
                    + IntStream.range(0, 6)
                        .mapToObj(at -> at + ",\"[\"\"true\"\",\"\"true\"\"]\"\n")
                        .collect(joining()))
            .write(
                ".dross/agents/bot/eval_spec.json",
                "{\"scorers\": [{\"type\": \"field\", \"field\": \"0\"}, {\"type\": \"field\", \"field\": \"1\"}]}");
    String manifest = bot.read("Cargo.toml");
    assertThat(bot.dross("register", "bot").ok())
        .contains(
            "function demo::inner::run_agent",
            "SYSTEM  src/system.txt:1",
            "prompt  src/inner.rs:2",
            "-> [\"false\",\"false\"]");
    assertThat(bot.dross("register", "private", "--entry", "count").ok()).contains("[] -> false");
    assertThat(
            bot.dross("optimize", "bot", "--dataset", "d.csv", "--policies", "rules.md", "--apply")
                .ok())
        .contains("holdout 0.00 -> 1.00");
    assertThat(bot.read("src/inner.rs")).contains("{{\\\"a\\\"}}").doesNotContain("harness");
    assertThat(bot.read("src/system.txt"))
        .isEqualTo("Be brief.\r\n\r\nRules:\r\n- Answer `{\"a\"}`.\r\n");
    assertThat(bot.read("Cargo.toml")).isEqualTo(manifest);

    bot.write(
        "src/inner.rs",
        bot.read("src/inner.rs")
            +
"""
mod chat {
    macro_rules! json { ($($token:tt)*) => { stringify!($($token)*) }; }
    fn send(text: String) -> usize {
        println!("calling the model");
        json!({"model": "small", "messages": [{"role": "system", "content": "Sort it."}]}).len().min(text.len())
    }
}
""");
    assertThat(bot.dross("register", "chat", "--entry", "demo::send").ok())
        .contains("Sort it.", "model  src/inner.rs:17", "-> 5");

    bot.shell("mv src/lib.rs src/main.rs; echo 'fn main() {}' >> src/main.rs").ok();
    assertThat(bot.dross("register", "bot").ok()).contains("-> [\"true\",\"true\"]");
  }

  @Test
  void aRigAgentIsRegisteredAndInvoked() throws IOException {
    Folder helpdesk = Folder.fixture("helpdesk", temp);
    try (ModelServer server = new ModelServer(ModelServer.Reply.openAi("shipping", "stop"))) {
      Map<String, String> environment = new HashMap<>(Folder.environment());
      environment.putAll(Map.of("HELPDESK_URL", server.url(), "HELPDESK_MODEL", "m"));
      assertThat(helpdesk.in(environment, "register", "desk").ok())
          .contains(
              "rig helpdesk::helpdesk", "PREAMBLE", "temperature", "\"Hello\" -> \"shipping\"");
      assertThat(
              helpdesk.in(environment, "invoke", "desk", "--input", "\"Where is my parcel?\"").ok())
          .isEqualTo("\"shipping\"\n");
      assertThat(server.requests.getLast().body())
          .contains("You help a shop", "Where is my parcel?");
    }
  }
}
