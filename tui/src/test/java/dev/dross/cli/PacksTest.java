package dev.dross.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.testing.Folder;
import dev.dross.testing.Result;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class PacksTest {
  private static final String RULE =
      "category = \"style\"\nexplanation = \"Why.\"\nmessage = \"found\"\nquery = '''\n%s\n'''\n";

  @TempDir Path temp;
  private Folder crate;

  @BeforeEach
  void writeTheCrate() {
    crate =
        Folder.crate(
            temp.resolve("demo"),
            "pub fn pay(fee: f64, cost: f64) -> String {\n    print!(\"{}\", fee + cost);\n    \"\".to_string()\n}\n");
  }

  @Test
  void theExamplePackPassesItsTestsAndTakesOptions() {
    use("{ path = \"" + Folder.CHECKOUT.resolve("fixtures/packs") + "/*\" }");
    assertThat(crate.dross("lint", "test").ok())
        .contains("passed  house_rules  3 rules, 3 examples");
    assertThat(crate.dross("lint").ok())
        .contains("`cost` holds money in an `f64`")
        .doesNotContain("`fee`");
    assertThat(crate.write("dross.toml", "[house_rules]\nwords = [\"fee\"]\n").dross("lint").ok())
        .contains("`fee` holds")
        .doesNotContain("`cost`");
    assertThat(crate.write("dross.toml", "[house_rules]\nword = []\n").dross("lint").failed(2))
        .contains("did you mean `house_rules.words`");
  }

  @Test
  void aNewPackIsScoredAndItsFixLandsOnlyWhenNamed() {
    assertThat(crate.dross("lint", "new", "mine").ok())
        .contains("libraries = [{ path = \"lints/*\" }]");
    crate.dross("lint", "test").ok();
    use("{ path = \"lints/*\" }");
    assertThat(crate.dross("heatmap").ok())
        .contains("lint_debt: `print!` writes to standard output");
    JsonNode candidate = crate.dross("plan", "--tier", "2", "--json").json().at("/candidates/0");
    assertThat(candidate.path("decision").asString()).isEqualTo("review-only");
    crate
        .dross("apply-plan", "latest", "--candidate", candidate.path("id").asString(), "--apply")
        .ok();
    assertThat(crate.read("src/lib.rs")).contains("eprint!(\"{}\", fee + cost);");
    assertThat(crate.dross("lint", "new", "mine").failed(2)).contains("exists already");
  }

  @Test
  void testNamesEachDifference() {
    crate.dross("lint", "new", "mine").ok();
    crate.write(
        "lints/mine/tests/no_stdout.rs",
        "fn f() {\n    print!(\"a\");\n    g(); //~ no_stdout\n}\n");
    Result result = crate.dross("lint", "test");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out())
        .contains(
            "no_stdout.rs:2: `no_stdout` fires, and is not expected",
            "no_stdout.rs:3: `no_stdout` is expected",
            "no_stdout.fixed:1: the fixes make");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '~',
      textBlock =
          """
      (block (no_such_node)) @finding § bad.toml:5: column 9: bad query: no such kind of node at `no_such_node`
      (block @finding § bad.toml:5: column 8: bad query: bad syntax
      ((identifier) @finding (#matches? @finding "a")) § bad.toml:5: column 25: bad query: `#matches?`: there is no such predicate; did you mean `#match?`
      ((identifier) @finding (#match? @finding "(")) § is not a regex
      (identifier) @name § must capture what it reports as @finding
      (block (_) @a (_) @b (_) @c (_) @d (_) @e) @finding § bad.toml:1: the rule is stopped
      """)
  void aBadRuleIsReportedAndTheOthersRun(String query, String warning) {
    use("{ path = \"lints/*\" }");
    crate
        .write("src/long.rs", "fn f() {\n" + "g();\n".repeat(300) + "}\n")
        .write("lints/p/bad.toml", RULE.formatted(query))
        .write(
            "lints/p/good.toml", RULE.formatted("(parameters (parameter) . (parameter) @finding)"));
    Result result = crate.dross("lint");
    assertThat(result.ok()).containsOnlyOnce("warning[p::good]").doesNotContain("p::bad");
    assertThat(result.err()).contains("lints/p/bad.toml:", warning);
  }

  @Test
  void queriesSeeIntoMacroBlocksWithEitherParser() {
    crate.write(
        "../packs/p/loops.toml",
        RULE.formatted(
            "((try_expression) @finding (#has-ancestor? @finding \"loop_expression\"))"));
    crate.write(
        "src/lib.rs", "cfg_rt! {\n    fn f() {\n        a()?;\n        loop { b()?; }\n    }\n}\n");
    assertThat(
            crate
                .shell("DROSS_PARSER=prebuilt DROSS_LIBRARY_PATH=../packs dross lint --no-cache")
                .ok())
        .contains("src/lib.rs:4:16")
        .containsOnlyOnce("-->");
    assertThat(crate.dross("lint", "tree", "src/lib.rs:3").ok())
        .isEqualTo(
            """
        (expression_statement
          (try_expression
            (call_expression
              function: (identifier) ; a
              arguments: (arguments))))
        """);
  }

  @Test
  void parentsIncludeTheFileAndOneOfTheSameExtentAndSecurityRulesJoinTheAudit() {
    use("{ path = \"lints/*\" }");
    crate
        .write(
            "src/lib.rs",
            "pub fn f() {\n    if a {}\n    let b = if a { 1 } else { 2 };\n    fn inner() {}\n}\n")
        .write(
            "lints/p/top.toml",
            RULE.replace("style", "security")
                .formatted("((function_item) @finding (#has-parent? @finding \"source_file\"))"))
        .write(
            "lints/p/call.toml",
            RULE.formatted(
                "((if_expression) @finding (#has-parent? @finding \"expression_statement\"))"));
    assertThat(
            crate
                .write("dross.toml", "[lints]\nstyle = \"deny\"\ncall = \"warn\"\n")
                .dross("lint")
                .ok())
        .contains("src/lib.rs:1:1", "src/lib.rs:2:5", "2 warnings");
    assertThat(crate.dross("audit").ok()).contains("1 high", "p::top");
  }

  @Test
  void aGitPackIsFetchedOnlyOnRequestAndThenWorksOffline() {
    Folder remote =
        new Folder(temp.resolve("remote"))
            .write("packs/team/floats.toml", RULE.formatted("(primitive_type) @finding"));
    String revision =
        remote
            .shell(
                "git init -q && git add -A && git commit -qm one && git rev-parse HEAD && git rm -qr packs && git commit -qm two")
            .ok()
            .strip();
    use(
        "{ git = \"file://"
            + remote.path()
            + "\", rev = \""
            + revision
            + "\", pattern = \"packs/*\" }");
    assertThat(crate.dross("lint").failed(0)).contains("are not fetched", "dross lint --fetch");
    assertThat(crate.dross("lint", "--fetch").ok()).contains("team::floats");
    crate.shell("rm -rf ../remote").ok();
    assertThat(crate.dross("lint", "--fetch").failed(3)).contains("cannot fetch");
    assertThat(crate.dross("lint").ok()).contains("team::floats");
  }

  private void use(String library) {
    crate.write(
        "Cargo.toml",
        crate.read("Cargo.toml") + "[workspace.metadata.dross]\nlibraries = [" + library + "]\n");
  }
}
