package dev.dross.engine.lint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.Example;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.loss.LintDebt;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.model.Workspace;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each built-in rule finds, and what silences it. */
class RulesTest {
  private static final String COMPARES = "pub fn f(a: u8) -> bool { a == a }\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
      eq_op § if p.x == p.x {} § if next() == next() || p.x == q.x || a + a > 1 {}
      self_assignment § p.rows[0] = p.rows[0]; § rows[next()] = rows[next()];
      almost_swapped § a = b; b = a; § a = b; b = c;
      ifs_same_cond § if a < b {} else if a < b {} § if next() {} else if next() {}
      needless_bool § let c = if a { true } else { false }; § let c = if let Some(_) = a { true } else { false };
      dbg_macro § dbg!(a); § debug!(a);
      todo § todo!(); § todo();
      panic § panic!("no"); § std::panic::catch_unwind(g);
      unwrap_used § a.unwrap(); § a.unwrap_or(1);
      unsafe_code § unsafe { g() } § let g: unsafe fn() = h;
      process_execution § use std::process::Command as Run; Run::new("ls"); § use clap::Command; Command::new("ls");
      process_execution § execute::shell(line); § execute::run(line);
      environment_access § println!("{:?}", std::env::var("A")); § my::std::env::var("A");
      filesystem_access § use tokio::fs::File; File::open(a).await; § use zip::File; File::open(a);
      http_client § reqwest::blocking::get(a); § reqwest::Url::parse(a);
      http_server § ::axum::serve(a, b); § axum::Json(a);
      agent_boundary § use rmcp::tool; #[tool(name = "a")] fn g() {} § use other::tool; #[tool] fn g() {}
      agent_boundary § if a == "tools/call" {} § if a == "tools" {}
      shell_injection § Command::new("sh").arg("-c").arg(format!("rm {a}")); § Command::new("sh").arg("-c").arg("rm $1").arg(format!("{a}"));
      shell_injection § Command::new("bash").args(["-c", &format!("rm {a}")]); § Command::new("git").arg("-c").arg(format!("a={b}"));
      tls_unverified § b.danger_accept_invalid_certs(true); § b.danger_accept_invalid_certs(insecure);
      secret_literal § let password = "tr0ub4dor&3x".to_string(); § let password = "DB_PASSWORD_2"; let secret = "example-Key-123"; let token = "a1b2c3d4e5";
      secret_literal § connect("postgres://app:hunter2hunter2@db/a"); § connect("postgres://app:{password}@db/a");
      """)
  void findsOneAndLeavesItsLookalike(String rule, String found, String left) {
    assertThat(findings("fn f() { " + found + " }", LevelTable.everything()))
        .containsOnlyOnce(rule + " WARN");
    assertThat(findings("fn f() { " + left + " }", LevelTable.everything()))
        .doesNotContain(rule + " WARN");
    assertThat(findings("#[test] fn f() { " + found + " }", LevelTable.everything())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
      `` § DENY
      #[allow(clippy::eq_op)] §
      #[expect(clippy::eq_op, reason = "NaN")] §
      #![allow(clippy::correctness)] §
      #![allow(dead_code, clippy::all)] §
      #[cfg_attr(feature = "a", allow(unused), allow(clippy::eq_op))] §
      #[cfg_attr(test, allow(clippy::eq_op))] § DENY
      #[warn(clippy::eq_op)] § WARN
      #![allow(clippy::all)] #[deny(clippy::eq_op)] § DENY
      #[allow(clippy::style)] § DENY
      #[allow(clippy::eq_op)] fn other() {} § DENY
      // dross:allow(eq_op) it is NaN §
      //! dross:allow(len_zero, correctness) §
      fn other() {} // dross:allow(eq_op) § DENY
      """)
  void takesItsLevelFromTheSource(String above, String level) {
    assertThat(findings(above + "\n" + COMPARES))
        .isEqualTo(level == null ? List.of() : List.of("eq_op " + level));
  }

  @Test
  void aCommentCoversOneStatement() {
    assertThat(
            findings(
                "fn f() {\n// dross:allow(eq_op) why\ng(a == a);\ng(b == b); // dross:allow(eq_op) why\nc = c;\ng(d == d);\n}"))
        .containsExactly("self_assignment DENY", "eq_op DENY");
  }

  @Test
  void modulesInheritFromTheirModLineAndFromTheManifest() {
    assertThat(
            findings(
                """
        //- Cargo.toml
        [workspace]
        members = ["a"]
        [workspace.lints.clippy]
        eq_op = "warn"
        all = { level = "allow", priority = -1 }
        //- a/Cargo.toml
        [package]
        name = "a"
        [lints]
        workspace = true
        //- a/src/lib.rs
        #[allow(clippy::eq_op)]
        mod quiet;
        mod loud;
        //- a/src/quiet.rs
        mod deep;
        //- a/src/quiet/deep.rs
        fn f() { a == a }
        //- a/src/loud.rs
        fn f() { b = b; a == a }
        """))
        .containsExactly("eq_op WARN");
  }

  @Test
  void clippysLevelsDoNotTurnOnWhatFindsMoreThanClippy() {
    assertThat(
            findings("#![deny(clippy::unwrap_used, clippy::todo)]\nfn f() { a.unwrap(); todo!() }"))
        .containsExactly("todo DENY");
  }

  @Test
  void aCommentSilencesADimension() {
    String function = "pub fn long(a: u8) {\n" + Example.statements(60, 1) + "}\n";
    assertThat(Example.assess(function).hotspots())
        .extracting(Hotspot::dimension)
        .containsExactly(Dimension.BLOAT);
    assertThat(
            Example.assess("// dross:allow(bloat) a table\n/// Docs.\n#[inline]\n" + function)
                .hotspots())
        .isEmpty();
  }

  @Test
  void aSecretAddsLossAndASurfaceNever() {
    Assessment secret = Example.assess("pub const ID: &str = \"AKIA" + "Q7".repeat(8) + "\";");
    assertThat(secret.hotspots()).extracting(Hotspot::path).containsExactly("demo::ID");
    LintDebt strict =
        new LintDebt(
            true, 2, Policy.DEFAULT.lintDebt().categories(), Map.of("restriction", "deny"));
    Workspace surface = Example.of("pub fn f() { unsafe { std::fs::read(a) } }").workspace();
    assertThat(surface.findings(strict.table())).hasSize(2);
    assertThat(strict.charges(surface)).isEmpty();
  }

  private static List<String> findings(String source) {
    return findings(source, LevelTable.of(Map.of()));
  }

  private static List<String> findings(String source, LevelTable levels) {
    return Example.of(source).workspace().findings(levels).stream()
        .map(placed -> placed.finding().rule() + " " + placed.level())
        .toList();
  }
}
