package dev.dross.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.testing.Fixable;
import dev.dross.testing.Folder;
import dev.dross.testing.Result;
import dev.dross.testing.VirtualTerminal;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The files in {@code evidence/} are what cargo-llvm-cov 0.6.16, cargo-mutants 27.1 and
 * cargo-semver-checks 0.51 wrote for {@code fixtures/queue}, less paths and timings.
 */
class EvidenceTest {
  private static final Folder RECORDED =
      new Folder(Folder.CHECKOUT.resolve("tui/src/test/resources/evidence"));

  @TempDir Path temp;
  private Folder queue;

  @BeforeEach
  void copyTheCrate() {
    queue = Folder.fixture("queue", temp).write("../lcov.info", RECORDED.read("lcov.info"));
  }

  @Test
  void theGradeRisesOnlyWithTestsThatRunAndPass() {
    assertThat(new Folder(temp.resolve("loose")).write("a.rs", "fn a() {}").dross("evidence").ok())
        .contains("Grade: None");
    assertThat(Folder.crate(temp.resolve("bare"), "pub fn a() {}").dross("evidence").ok())
        .contains("no test ran", "Grade: Compiled");
    assertThat(queue.dross("plan").ok()).doesNotContain("review_boundary");
    assertThat(queue.dross("evidence").ok()).contains("1 test passed", "Grade: Tested");
    assertThat(queue.dross("plan").ok())
        .contains("review_boundary")
        .doesNotContain("clone_pressure");
    queue.replace("src/lib.rs", "3), 18)", "3), 19)");
    assertThat(queue.dross("map").ok()).contains("evidence  Compiled", "lapsed for 5 functions");
    Result failing = queue.dross("evidence", "--json");
    assertThat(failing.code()).isEqualTo(1);
    assertThat(failing.json().path("grade").asString()).isEqualTo("Compiled");
  }

  @Test
  void aMissingToolIsNamedAndIsNoPass() {
    Result result =
        queue.in(
            withTools(Map.of("mutants", "exit 1")),
            "evidence",
            "--lcov",
            "../lcov.info",
            "--include-mutation");
    assertThat(result.code()).isEqualTo(3);
    assertThat(result.out())
        .contains("16 of 19 lines ran", "cargo install --locked cargo-mutants", "Grade: Covered");
  }

  @Test
  void readsWhatTheToolsWrote() {
    String output =
        "while [ $# -gt 1 ]; do case $1 in --output*) to=$2;; esac; shift; done; [ -n \"$to\" ] || exit 0; ";
    Map<String, String> tools =
        withTools(
            Map.of(
                "llvm-cov", output + "cp '" + RECORDED.path() + "/lcov.info' \"$to\"",
                "mutants",
                    output
                        + "mkdir \"$to/mutants.out\"; cp '"
                        + RECORDED.path()
                        + "/outcomes.json' \"$to/mutants.out\"; exit 2",
                "semver-checks", "cat '" + RECORDED.path() + "/semver.txt' >&2"));
    assertThat(
            queue
                .in(
                    tools,
                    "evidence",
                    "--include-coverage",
                    "--include-mutation",
                    "--include-semver")
                .ok())
        .contains("16 of 19 lines ran", "14 of 17 mutants", "202 checks", "Grade: Proven");
    assertThat(queue.dross("plan").ok()).contains("clone_pressure");
    assertThat(
            queue
                .write("dross.toml", "[evidence]\nmin_mutation = 0.9\n")
                .in(
                    tools,
                    "evidence",
                    "--include-coverage",
                    "--include-mutation",
                    "--include-semver")
                .ok())
        .contains("Grade: Covered");
  }

  @Test
  void tierTwoLandsOnCoveredLinesOnlyAndRunsTheTests() {
    assertThat(queue.dross("evolve", "--tier", "2", "--apply").ok())
        .contains("Nothing was changed");
    assertThat(queue.dross("evolve", "--min-evidence", "covered").failed(1))
        .contains("the evidence is Compiled, and Covered is needed");
    queue.dross("evidence", "--lcov", "../lcov.info").ok();
    assertThat(queue.dross("improve", "--apply").ok()).contains("No candidate is queued");
    String packet =
        queue.dross("improve", "--tier", "2", "--json").json().path("artifact").asString();
    assertThat(queue.read(packet)).contains("\"stage\": \"tests\"");
    queue.dross("evolve", "--tier", "2", "--apply").ok();
    assertThat(queue.read("src/lib.rs")).contains("if jobs.is_empty() {", "    jobs.len() == 0\n");
  }

  @Test
  void evidenceFollowsAFunctionThatMovesAndLapsesForOneThatChanges() {
    queue.dross("evidence", "--lcov", "../lcov.info").ok();
    queue.replace("src/lib.rs", "pub fn next", "pub const A: u8 = 1;\n\npub fn next");
    assertThat(queue.dross("plan", "--tier", "2").ok()).contains("1 allowed");
    assertThat(new VirtualTerminal(queue, 120, 36).type("/next\r").text())
        .contains("6 of 6 lines covered")
        .containsPattern("6✓▲ +if jobs.len")
        .containsPattern("13✗▲ +jobs.len");
    assertThat(new VirtualTerminal(queue, 120, 36).type("2").text()).contains("its lines: Covered");
    queue.replace("src/lib.rs", "Some(jobs[0])", "jobs.first().copied()");
    assertThat(queue.dross("plan", "--tier", "2").ok()).contains("0 allowed");
    assertThat(queue.dross("evidence", "--lcov", "../lcov.info").ok())
        .contains("newer than the report", "Grade: Tested");
  }

  @Test
  void aFixtureAmongTheTestsIsNotBuilt() {
    queue
        .write("tests/data/Cargo.toml", "[package]\nname = \"broken\"\nedition = \"1\"\n")
        .write("tests/data/src/lib.rs", "fn a() {}\n");
    assertThat(queue.dross("evidence").ok()).contains("Grade: Tested");
    assertThat(queue.dross("lint", "--clippy").ok()).contains("2 warnings");
    assertThat(queue.dross("plan", "--clippy").ok()).contains("len_zero");
  }

  @Test
  void anotherCratesCoverageIsNotOurs() {
    queue.write(
        "../lcov.info",
        RECORDED.read("lcov.info")
            + "\nSF:/build/queue/vendor/other/src/lib.rs\nDA:11,5\nend_of_record\n");
    assertThat(queue.dross("evidence", "--lcov", "../lcov.info").ok())
        .contains("16 of 19 lines ran");
  }

  @Test
  void noMutantIsWrittenThroughALink() {
    queue
        .write("../common/mod.rs", "pub fn shared() {}\n")
        .shell("ln -s \"$PWD/../common\" src/common")
        .ok();
    Result result =
        queue.in(
            withTools(
                Map.of("mutants", "[ \"$2\" = --version ] || echo mutant > src/common/mod.rs")),
            "evidence",
            "--include-mutation");
    assertThat(result.out()).contains("src/common/mod.rs is reached through a link");
    assertThat(queue.read("../common/mod.rs")).isEqualTo("pub fn shared() {}\n");
  }

  @Test
  void aDependentsTestsAndTheMeasuredEvalsCount() {
    Folder workspace =
        new Folder(temp.resolve("both"))
            .write("Cargo.toml", "[workspace]\nmembers = [\"core\", \"app\"]\n")
            .write("core/Cargo.toml", "[package]\nname = \"base\"\n")
            .write("core/src/lib.rs", Fixable.OTHER)
            .write(
                "app/Cargo.toml",
                "[package]\nname = \"app\"\n[dependencies]\nbase = { path = \"../core\" }\n")
            .write("app/src/lib.rs", "#[test]\nfn copies() {}\n")
            .write(
                "evals.json", "{\"evals\": [{\"command\": \"grep -q cloned core/src/lib.rs\"}]}");
    workspace.dross("evidence", "core", "--eval-spec", "evals.json").ok();
    assertThat(workspace.dross("map", "core").ok()).contains("evidence  Tested");
    assertThat(workspace.dross("autopilot", "core").out())
        .contains("the eval `grep -q cloned core/src/lib.rs` fails");
    assertThat(workspace.write("app/src/lib.rs", "").dross("map", "core").ok())
        .contains("evidence  Compiled");
  }

  /** An environment in which these cargo subcommands are the given scripts. */
  private Map<String, String> withTools(Map<String, String> scripts) {
    Folder tools = new Folder(temp.resolve("tools"));
    scripts.forEach(
        (name, script) ->
            tools.write("cargo-" + name, "#!/bin/sh\n" + script + "\n").shell("chmod +x *").ok());
    Map<String, String> environment = Folder.environment();
    environment.put("PATH", tools.path() + ":" + environment.get("PATH"));
    return environment;
  }
}
