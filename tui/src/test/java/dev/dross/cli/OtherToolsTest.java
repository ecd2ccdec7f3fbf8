package dev.dross.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.loss.Assessor;
import dev.dross.engine.source.Project;
import dev.dross.serve.HttpAdapter;
import dev.dross.testing.Fixable;
import dev.dross.testing.Folder;
import dev.dross.testing.Result;
import dev.dross.tui.term.Event;
import dev.dross.tui.term.Input;
import java.io.IOException;
import java.io.StringReader;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What other tools write, and what their manuals ask of ours. */
class OtherToolsTest {
  private static final String SAME = "pub fn same(x: u32) -> bool {\n    x == x\n}\n";

  @TempDir Path temp;

  private Folder crate(String library) {
    return Folder.crate(temp.resolve("demo"), library);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "git diff --cached",
        "git diff --cached --no-prefix",
        "git -c diff.mnemonicPrefix=true diff --cached | sed 's/$/\\r/'",
        "git diff --cached; echo '   '; echo '- a remark after the patch'",
        "git commit -qm one; sed -i 1s/2/9/ a/src/lib.rs; git commit -qam two; sed -i 1s/9/2/ a/src/lib.rs; git commit -qam three; git format-patch --stdout -3",
        "mkdir ../old ../new; git archive HEAD | tar xC ../old; git checkout-index -a --prefix=../new/; (cd ..; TZ=EST5 diff -ruN old new || true)"
      })
  void aPatchIsReadAsItsToolWritesIt(String writer) {
    Folder demo =
        crate("pub const N: u8 = 1;\n")
            .write("a/src/lib.rs", "pub const N: u8 = 1;\n")
            .write("src/old.rs", "pub fn old() {}\n");
    demo.shell(
            "set -e; git init -q; git add -A; git commit -qm start; git tag start; sed -i s/1/2/ a/src/lib.rs; mkdir extra; echo '// new' >extra/new.rs; rm src/old.rs; git add -A; ("
                + writer
                + ") >../change.patch; git reset -q --hard start")
        .ok();
    assertThat(demo.dross("plan", "--patch", "../change.patch", "--diff").ok())
        .contains(
            "+++ b/a/src/lib.rs",
            "+pub const N: u8 = 2;",
            "--- /dev/null\n+++ b/extra/new.rs",
            "--- a/src/old.rs\n+++ /dev/null")
        .doesNotContain("remark");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[build]\\nrustflags = ['-Aclippy::eq_op']|0",
        "[build]\\nrustflags = '--allow clippy::correctness'|0",
        "[target.\"cfg(any(windows, not(windows)))\"]\\nrustflags = ['-W', 'clippy::eq-op']|0",
        "[target.\"cfg(all())\"]\\nrustflags = ['-Wclippy::eq_op', '-Dwarnings']|1",
        "[target.\"cfg(windows)\"]\\nrustflags = ['-Aclippy::eq_op']|1",
        "[build]\\nrustflags = ['-Aclippy::eq_op']\\n[target.\"cfg(unix)\"]\\nrustflags = ['-Copt-level=1']|1"
      })
  void rustflagsSetLevelsAsTheyDoForClippy(String config, int exit) {
    Folder demo = crate(SAME).write(".cargo/config.toml", config.replace("\\n", "\n"));
    assertThat(demo.shell("cargo clippy -q").code() == 0).isEqualTo(exit == 0);
    assertThat(demo.dross("lint").code()).isEqualTo(exit);
  }

  @Test
  void aPackageMayNameAWorkspaceThatIsNotAboveIt() {
    Folder member =
        crate(SAME)
            .write(
                "Cargo.toml",
                "[package]\nname = \"demo\"\nworkspace = \"../top\"\n[lints]\nworkspace = true\n")
            .write(
                "../top/Cargo.toml",
                "[workspace]\nmembers = [\"../demo\"]\n[workspace.lints.clippy]\neq_op = \"allow\"\n");
    assertThat(member.dross("lint").ok()).contains("No findings");
  }

  @Test
  void anErrorInAnothersMacroIsAtItsCallAndSarifDoublesBraces() {
    Folder demo =
        crate(
            "pub struct A;\npub fn f() -> String {\n    assert_eq!(A, A);\n    format!(\"{}\", [1])\n}\n");
    JsonNode results =
        demo.dross("lint", "--clippy", "--format", "sarif").json().at("/runs/0/results");
    assertThat(
            results
                .valueStream()
                .map(
                    result ->
                        result.at("/locations/0/physicalLocation/artifactLocation/uri").asString()))
        .containsOnly("src/lib.rs");
    assertThat(results.toString()).contains("{{integer}}");
  }

  @Test
  void aPolicyPastedFromAWebPageKeepsItsRules() {
    Folder demo =
        crate(SAME)
            .write("rules.md", "- Never use unsafe\u00a0code\n-\u00a0Be kind\n•\u200b No shells\n");
    assertThat(demo.dross("audit", "--policy", "rules.md").ok())
        .contains(
            "no findings: Never use unsafe code",
            "cannot check: Be kind",
            "no findings: No shells");
    assertThat(demo.dross("audit", "--policy", "missing.toml").failed(2)).contains("missing.toml");
  }

  @Test
  void aFlagThatDoesNothingIsWarnedOf() {
    Folder demo = crate("pub fn fine() {}\n");
    assertThat(demo.dross("heatmap", "--features", "x").err())
        .contains("--features has no effect without --exact");
    assertThat(demo.dross("plan", "--test").err()).contains("--test has no effect on a plan");
    assertThat(demo.dross("lint", "--list", "--since", "HEAD").err())
        .contains("--since has no effect with --list");
    assertThat(demo.dross("heatmap", "--top", "3").err()).isEmpty();
  }

  @Test
  void anOddFileNameForgesNoLineAndItsDiffApplies() {
    Folder demo = crate("pub fn fine() {}\n").write("src/bin/a\nb \"c\".rs", Fixable.OTHER);
    assertThat(demo.dross("heatmap").ok()).contains("src/bin/a␊b \"c\".rs:1");
    demo.write(
        "../fix.patch", demo.dross("plan", "--json").json().at("/candidates/0/diff").asString());
    demo.shell("git apply --check ../fix.patch").ok();
    assertThat(demo.dross("plan", "--patch", "../fix.patch").ok()).contains("patch");
  }

  @Test
  void stalledClientsStarveNobodyAndAnOversizeRequestGetsItsRefusal()
      throws IOException, InterruptedException {
    Assessor served = new Assessor(Project.locate(List.of(crate(SAME).path())), Optional.empty());
    List<Socket> stalled = new ArrayList<>();
    try (HttpAdapter server = HttpAdapter.start("127.0.0.1:0", "t", served, Map.of());
        HttpClient client = HttpClient.newHttpClient()) {
      URI tool = URI.create(server.url() + "/tools/map");
      while (stalled.size() < 20) {
        stalled.add(new Socket(tool.getHost(), tool.getPort()));
        stalled
            .getLast()
            .getOutputStream()
            .write(
                ("POST /tools/map HTTP/1.1\r\nHost: "
                        + tool.getAuthority()
                        + "\r\nContent-Length: 9\r\n\r\n")
                    .getBytes(UTF_8));
      }
      for (int size : List.of(0, 20 << 20)) {
        HttpRequest request =
            HttpRequest.newBuilder(tool)
                .header("Authorization", "Bearer t")
                .timeout(Duration.ofSeconds(25))
                .POST(HttpRequest.BodyPublishers.ofByteArray(new byte[size]))
                .build();
        assertThat(client.send(request, HttpResponse.BodyHandlers.discarding()).statusCode())
            .isEqualTo(size == 0 ? 200 : 413);
      }
    } finally {
      for (Socket socket : stalled) {
        socket.close();
      }
    }
  }

  @Test
  void mcpAnswersAPingAndRefusesBadArgumentsAsBadInput() {
    String call = "{\"jsonrpc\":\"2.0\",\"id\":%d,\"method\":\"tools/call\"%s}\n";
    String requests =
        Folder.MCP_GREETING
            + "\n{\"jsonrpc\":\"2.0\",\"method\":\"notifications/initialized\"}\n"
            + call.formatted(
                2,
                ",\"params\":{\"name\":\"skelebuild\",\"arguments\":{\"action\":\"add\",\"targets\":[null]}}")
            + call.formatted(3, ",\"params\":{\"name\":\"map\",\"arguments\":[1]}")
            + call.formatted(4, "")
            + call.formatted(
                5,
                ",\"params\":{\"name\":\"extract\",\"arguments\":{\"file\":\"src/lib.rs\",\"start\":2}}")
            + "{\"jsonrpc\":\"2.0\",\"id\":6,\"method\":\"ping\"}\n";
    assertThat(crate(SAME).piping(requests.getBytes(UTF_8), "mcp", "--stdio").ok())
        .contains(
            "must be a list of strings",
            "\"id\":3,\"error\":{\"code\":-32602",
            "\"id\":4,\"error\":{\"code\":-32602",
            "needs the argument `end`",
            "\"id\":6,\"result\":{}")
        .doesNotContain("Exception");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\033[[A",
        "\033[M q%",
        "\033]11;rgb:aa/bb/cc\007",
        "\033P>|qterm\033\\",
        "\033[?2026;2$y",
        "\033[12;40R",
        "\033[2$",
        "\033Oq",
        "\033_Gq\033\\"
      })
  void aSequenceThatIsNoKeyIsSwallowedWhole(String sequence) throws IOException {
    Input input = new Input(new StringReader(sequence + "\033[A"));
    assertThat(input.next()).contains(new Event.Key("Up"));
    assertThat(input.next()).isEmpty();
  }

  @Test
  void eachOfAFilesManyFixesHasTheDiffThatItHasAlone() {
    String function =
        """
        /// Number N.
        pub fn fN(a_rather_long_name_for_rows: &[u8], name: &str) -> anyhow::Result<Vec<u8>> {
            let number_that_was_parsed_from_the_name: u8 = name.trim().trim_end().parse().unwrap();
            let _ = number_that_was_parsed_from_the_name + N;
            let rows: Vec<u8> = a_rather_long_name_for_rows.iter().cloned().collect();
            Ok(rows)
        }
        """;
    String functions =
        IntStream.range(0, 6)
            .mapToObj(number -> function.replace("N;", number + ";").replace("fN", "f" + number))
            .collect(joining());
    Folder demo =
        crate("use std::fs;\n" + functions + "mod inner {\nimpl super::A {\n" + functions + "}}\n");
    demo.replace("Cargo.toml", "[workspace]", "[dependencies]\nanyhow = \"1\"\n[workspace]");
    demo.shell("rustfmt --edition 2021 src/lib.rs").ok();
    Function<Result, List<String>> diffs =
        plan ->
            plan.json()
                .path("candidates")
                .valueStream()
                .map(one -> one.path("diff").asString())
                .filter(diff -> !diff.isEmpty())
                .toList();
    List<String> alone =
        Stream.of("iter_clone", "unwrap_to_context")
            .flatMap(
                recipe -> diffs.apply(demo.dross("plan", "--recipe", recipe, "--json")).stream())
            .toList();
    assertThat(diffs.apply(demo.dross("plan", "--json")))
        .hasSize(24)
        .containsExactlyInAnyOrderElementsOf(alone);
  }
}
