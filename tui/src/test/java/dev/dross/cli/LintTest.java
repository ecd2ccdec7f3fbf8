package dev.dross.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.testing.Folder;
import dev.dross.testing.Result;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class LintTest {
  private static final String LIBRARY =
      "pub fn none(rows: &[u8]) -> bool {\n    let _é = \"é\"; rows.len() == 0\n}\n\npub fn same(a: u8) -> bool {\n    a == a\n}\n";
  private static final String SECRET = "ghp_" + "a1B2".repeat(9);

  @TempDir Path temp;
  private Folder crate;

  @BeforeEach
  void writeTheCrate() {
    crate = Folder.crate(temp, LIBRARY);
  }

  @Test
  void printsLikeRustcAndFailsOnADeniedLint() {
    Result result = crate.dross("lint");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out())
        .contains(
            "warning[len_zero]: comparing",
            " --> src/lib.rs:2:19",
            "  |                   ^^^^^^^^^^^^^^^\n",
            "+     let _é = \"é\"; rows.is_empty()",
            "error[eq_op]",
            "1 error and 1 warning.");
  }

  @Test
  void laterFlagsGoOverEarlierOnesAndOverTheSettings() {
    assertThat(findings("-A", "correctness", "-D", "style")).containsExactly("len_zero style deny");
    assertThat(findings("-D", "warnings", "-A", "all", "-W", "clippy::eq-op"))
        .containsExactly("eq_op correctness deny");
    crate.write("dross.toml", "[lints]\neq_op = \"warn\"\nall = \"allow\"\nlen_zer = \"deny\"\n");
    assertThat(findings()).containsExactly("eq_op correctness warn");
    assertThat(findings("-Alen_zero,eq_op")).isEmpty();
    assertThat(crate.dross("lint").failed(0))
        .contains("unknown lint `len_zer`; did you mean `len_zero`?");
  }

  @Test
  void mergesTheRealClippyWithItsCategories() {
    crate.write(
        "src/lib.rs",
        LIBRARY
            + "pub fn one() -> u8 {\n    return 1;\n}\npub fn wide(a: u8) -> u32 {\n    a as u32\n}\n");
    assertThat(findings("--clippy", "-W", "clippy::cast_lossless"))
        .containsExactly(
            "len_zero style warn",
            "eq_op correctness deny",
            "clippy::needless_return style warn",
            "clippy::cast_lossless pedantic warn");
    assertThat(temp.resolve("Cargo.lock")).doesNotExist();
    byte[] piped =
        crate
            .shell("cargo clippy -q --message-format=json")
            .out()
            .getBytes(StandardCharsets.UTF_16);
    assertThat(crate.piping(piped, "lint", "--from", "-").out())
        .contains("warning[clippy::needless_return]", "is in `style`")
        .containsOnlyOnce("len_zero]");
    assertThat(crate.dross("lint", "--from", "Cargo.toml").failed(2))
        .contains("no line of cargo's JSON");
  }

  @Test
  void aDeniedLintDoesNotHideTheCratesThatDependOnIt() {
    crate.write("src/main.rs", "fn main() {\n    demo::same(1);\n    return;\n}\n");
    assertThat(findings("--clippy", "src/main.rs"))
        .containsExactly("clippy::needless_return style warn");
  }

  @Test
  void writesCargosFormatAndSarif() {
    String messages = crate.dross("lint", "--message-format=json").out();
    Diagnostic first = Diagnostic.parse(messages, RepoPath::new).getFirst();
    assertThat(first.code()).isEqualTo("dross::len_zero");
    assertThat(SourceText.of(LIBRARY).slice(first.region().span())).isEqualTo("rows.len() == 0");
    assertThat(messages).endsWith("{\"reason\":\"build-finished\",\"success\":false}\n");
    JsonNode run =
        crate
            .write("src/a b.rs", "fn f() { a = a; }")
            .dross("lint", "--format", "sarif")
            .json()
            .at("/runs/0");
    assertThat(run.at("/results/0/locations/0/physicalLocation/artifactLocation/uri").asString())
        .isEqualTo("src/a%20b.rs");
    assertThat(run.at("/tool/driver/rules/" + run.at("/results/1/ruleIndex") + "/id").asString())
        .isEqualTo("len_zero");
    assertThat(
            run.at("/results/1/fixes/0/artifactChanges/0/replacements/1/insertedContent/text")
                .asString())
        .isEqualTo("is_empty()");
  }

  @Test
  void sinceLeavesOutWhatOnlyMoved() {
    crate.shell("git init -q && git add -A && git commit -qm one").ok();
    crate
        .write("src/lib.rs", "pub mod moved;\npub fn again(a: u8) -> bool {\n    a == a\n}\n")
        .write("src/moved.rs", LIBRARY);
    assertThat(findings("--since", "HEAD")).containsExactly("eq_op correctness deny");
  }

  @Test
  void noOutputHoldsASecretWhole() {
    crate.write(
        "src/lib.rs",
        "pub fn f(rows: &[u8]) -> (bool, &str) {\n    return (rows.len() == 0, \""
            + SECRET
            + "\");\n}\n");
    for (String command :
        List.of(
            "lint --clippy",
            "lint --clippy --json",
            "lint --format sarif",
            "lint --message-format=json",
            "audit",
            "audit --json",
            "map --json",
            "lint -A security")) {
      assertThat(crate.dross(command.split(" ", -1)).ok())
          .as(command)
          .contains("src/lib.rs")
          .doesNotContain(SECRET.substring(0, 12));
    }
  }

  @Test
  void theAuditCountsAndMatchesAProjectsRules() {
    crate.write(
        "src/lib.rs",
        "pub fn f(rows: &[u8]) -> bool {\n    std::fs::read(\""
            + SECRET
            + "\");\n    unsafe { rows.len() == 0 }\n}\npub fn g(rows: &[u8]) -> bool { rows.len() == 0 }\n");
    crate.write(
        "rules.md",
        "# Rules\r\n\r\n1. No `unsafe`\r\n   code.\r\n2. Never spawn a process.\r\n3. Be kind.\r\n\r\n```\r\n- not a rule\r\n```\r\n");
    assertThat(crate.dross("audit", "--project-policy", "rules.md").ok())
        .contains(
            "score 0.79: 1 high, 1 medium, 1 low",
            "1 finding: No `unsafe` code.",
            "no findings: Never spawn",
            "cannot check: Be kind.")
        .doesNotContain("not a rule");
    assertThat(crate.dross("plan", "--json").json().path("candidates").findValuesAsString("risk"))
        .containsExactly("high", "medium");
  }

  @Test
  void listsAndExplains() {
    assertThat(crate.dross("lint", "--list", "-D", "must_use").ok())
        .containsPattern("must_use +pedantic +deny");
    assertThat(crate.dross("lint", "--explain", "ptr_arg").ok())
        .contains("borrow_param", "+ fn show(name: &str");
    assertThat(crate.dross("lint", "--explain", "len_zer").failed(2))
        .contains("did you mean `len_zero`");
  }

  private List<String> findings(String... flags) {
    Result result =
        crate.dross(
            Stream.concat(Stream.of("lint", "--json"), Stream.of(flags)).toArray(String[]::new));
    assertThat(result.code()).as(result.err()).isLessThan(2);
    return result
        .json()
        .path("findings")
        .valueStream()
        .map(
            found ->
                Stream.of("lint", "category", "level")
                    .map(field -> found.path(field).asString())
                    .collect(joining(" ")))
        .toList();
  }
}
