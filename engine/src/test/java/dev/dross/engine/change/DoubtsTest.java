package dev.dross.engine.change;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.Example;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.source.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which fixes may run unattended, and the reason that the others give. */
class DoubtsTest {
  private static final String MANIFEST =
      "//- Cargo.toml\n[package]\nname = \"demo\"\nedition = \"2021\"\n[dependencies]\nanyhow = \"1\"\n";
  private static final String CRATE =
      MANIFEST + "//- src/main.rs\nuse anyhow::{Context, Result};\n";
  private static final String ALLOWED = "tier 1: the gates can vouch for it";
  private static final String COPY =
      "pub fn copy(rows: &[u8]) -> Vec<u8> { rows.iter().cloned().collect() }\n";

  @TempDir Path root;

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
      fn main() -> Result<()> { load()?; Ok(()) } § ALLOWED § ALLOWED
      fn mid() -> Result<u8> { load() } fn main() { mid().unwrap(); } § ALLOWED § ALLOWED
      fn main() -> Result<()> { println!("{}", load()?); Ok(()) } § ALLOWED § ALLOWED
      fn main() { if let Err(e) = load() { eprintln!("{e:#}"); std::process::exit(1); } } § ALLOWED § ALLOWED
      fn main() { if let Err(e) = load() { eprintln!("{:?}", e); } } § go on § ALLOWED
      fn main() { load().unwrap_or_default(); } § go on § ALLOWED
      fn mid() -> Result<u8> { Ok(load()? + 1) } fn main() { let _ = mid(); } § go on § ALLOWED
      fn main() { let Ok(n) = load() else { return }; } § go on § ALLOWED
      fn main() { if let Err(e) = load() { eprintln!("{e}"); std::process::exit(1); } } § without its causes § without its causes
      fn main() { match load() { Ok(_) => {} Err(e) => println!("failed: {}", e) } } § without its causes § without its causes
      fn text() -> Result<u8, String> { load().map_err(|e| e.to_string()) } § without its causes § without its causes
      fn mid() -> Result<u8> { load().context("no") } fn main() { if let Err(e) = mid() { log!("{e}") } } § without its causes § ALLOWED
      fn main() -> Result<()> { let kept = match a { 1 => load(), _ => Ok(0) }; kept?; Ok(()) } § ALLOWED § ALLOWED
      fn main() { let kept = load(); show(kept); } § cannot tell § cannot tell
      fn main() { std::thread::spawn(load); } § cannot tell § cannot tell
      fn main() { spawn(|| { load()?; Ok(()) }); } § cannot tell § cannot tell
      fn main() { println!("{:?}", load().ok()); } § cannot tell § cannot tell
      use self::load as other; § cannot tell § cannot tell
      #[cfg(windows)] fn other() { load().ok(); } § go on § ALLOWED
      struct S; impl FromStr for S { fn from_str(s: &str) -> Result<u8> { load() } } § cannot see § cannot see
      #[get("/")] fn page() -> Result<u8> { load() } § cannot see § cannot see
      #[test] #[should_panic] fn t() { load().unwrap(); } § expects a panic § ALLOWED
      #[test] fn t() { assert_eq!(load().unwrap_err().to_string(), "x"); } § ALLOWED § reads the error
      struct S; impl S { fn load(&self) -> u8 { 1 } } fn main() { let load = S.load(); g(load); } § ALLOWED § ALLOWED
      """)
  void anErrorIsFollowedThroughItsCallers(String callers, String forAPanic, String forAText) {
    String load =
        "fn load() -> Result<u8> {\nlet text = std::fs::read_to_string(\"a\")?;\nOk(text.parse().unwrap())\n}\n";
    assertReason(only("unwrap_to_context", CRATE + load + callers), forAPanic);
    assertReason(only("boundary_context", CRATE + load + callers), forAText);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
      fn f(t: &str) -> Result<u8> { Ok(t.parse().expect("the port must be a number")) } § ALLOWED
      fn f(t: &str) -> Result<u8> { Ok(t.parse().expect("checked by the caller")) } § deliberate
      fn f(a: u8) -> Result<u8> { Ok(a.checked_sub(1).expect("one is left")) } § deliberate
      fn f(a: u8) -> Result<u8> { Ok(a.checked_sub(1).unwrap()) /* never 0 */ } § a comment
      /** # Panics */ fn f(a: u8) -> Result<u8> { Ok(a.checked_sub(1).unwrap()) } § promises a panic
      fn f(m: &M) -> Result<u8> { let g = m.lock(); Ok(g.pop().unwrap()) } § poisons
      """)
  void aPanicMayBeMeant(String function, String reason) {
    Candidate candidate = only("unwrap_to_context", CRATE + function);
    assertReason(candidate, reason);
    assertThat(candidate.summary()).contains("This changes behaviour");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
      mod other; § pub fn g(a: Vec<u8>) { crate::width(&a); } § ALLOWED
      mod other; § #[cfg(test)] fn g(a: Vec<u8>) { crate::width(&a); } § ALLOWED
      mod other; § pub fn g(width: u8) -> u8 { width } § ALLOWED
      mod other; § pub fn g() { rows.map(crate::width); } § without calling it
      mod other; § pub fn g() { table![crate::width]; } § without calling it
      #[cfg(feature = "x")] mod other; § pub fn g() { crate::width(&a.collect()); } § under #[cfg(feature = "x")]
      mod other; § #![cfg(windows)] pub fn g() { crate::width(&a); } § under #[cfg(windows)]
      mod other; § pub fn g() { #[cfg(windows)] crate::width(&a); } § under #[cfg(windows)]
      mod other; § cfg_if! { if #[cfg(a)] { fn g() { crate::width(&a); } } } § under the macro
      mod other; § macro_rules! m { () => { $crate::width(&a) } } § under the macro
      mod other; § trait T { fn len(&self) -> usize; } impl T for &Vec<u8> { fn len(&self) -> usize { 0 } } § another function
      """)
  void aSignatureChangesOnlyWhereEveryUseIsACompiledCall(
      String declaration, String other, String reason) {
    String files =
        CRATE
            + declaration
            + "\nfn width(row: &Vec<u8>) -> usize { row.len() }\n//- src/other.rs\n"
            + other;
    assertReason(only("borrow_param", files), reason);
  }

  @Test
  void anImportThatOnlyOneConfigurationNeedsIsDoubted() {
    String function =
        "#[cfg(unix)]\nfn f() -> anyhow::Result<()> { std::fs::read(\"a\")?; Ok(()) }";
    assertReason(
        only("boundary_context", MANIFEST + "//- src/main.rs\n" + function),
        "unused wherever #[cfg(unix)] is off");
    assertReason(only("boundary_context", CRATE + function), "ALLOWED");
  }

  @Test
  void aTraitsOwnToVecIsNotTakenForTheSlices() {
    assertReason(
        only("iter_clone", CRATE + COPY + "trait T { fn to_vec(&self) {} } impl T for Vec<u8> {}"),
        "another function");
  }

  @Test
  void coverageDoesNotSpeakForAnOwnIsEmpty() {
    String type =
        "pub struct S; impl S { pub fn len(&self) -> usize { 0 } pub fn is_empty(&self) -> bool { false } }\n";
    Candidate candidate = only("len_zero", CRATE + type + "fn f(s: &S) -> bool { s.len() == 0 }");
    assertReason(candidate, "may mean something other");
    assertThat(candidate.evidence()).isEqualTo(Recipe.REVIEWED);
  }

  @Test
  void aFixThatWouldLoseACommentIsBlocked() {
    Candidate candidate =
        only(
            "option_context",
            MANIFEST
                + "//- src/main.rs\nuse anyhow::{anyhow, /* why */ Context, Result};\nfn f() -> Result<()> { a.ok_or(anyhow!(\"no\"))?; Ok(()) }");
    assertThat(candidate.decision()).isEqualTo(Candidate.Decision.BLOCKED);
    assertThat(candidate.reason()).contains("/* why */");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
      [dependencies.part];path = "libs/part" § libs/part § none § ALLOWED § tier 1
      [patch.crates-io];part = { path = "libs/part" } § libs/part § none § BLOCKED § patched dependency
      [replace];"part:1.0.0" = { path = "libs/part" } § libs/part § none § BLOCKED § patched dependency
      [workspace];members = ["libs/*"];[patch.crates-io];part = { path = "libs/part" } § libs/part § none § ALLOWED § tier 1
      [lib] § libs/part § .git § BLOCKED § submodule
      [workspace];members = ["libs/*"] § libs/part § .git § REVIEW_ONLY § submodule
      [lib] § libs/part § Cargo.toml.orig § BLOCKED § vendored
      [lib] § third_party/part § none § BLOCKED § vendored
      """)
  void onlyTheUsersOwnCodeIsEdited(
      String tables, String folder, String mark, Candidate.Decision decision, String reason) {
    String files =
        "//- .git/HEAD\n//- Cargo.toml\n[package]\nname = \"demo\"\n"
            + tables.replace(';', '\n')
            + "\n//- src/lib.rs\n"
            + "//- DIR/Cargo.toml\n[package]\nname = \"part\"\n//- DIR/"
            + mark
            + "\n//- DIR/src/lib.rs\n"
            + COPY;
    Candidate candidate = only("iter_clone", files.replace("DIR", folder));
    assertThat(candidate.decision()).isEqualTo(decision);
    assertThat(candidate.reason()).contains(reason);
  }

  @Test
  void aCrateThatItsOwnFuzzerPatchesInIsStillTheUsers() {
    String files =
        "//- .git/HEAD\n//- core/Cargo.toml\n[package]\nname = \"demo\"\n//- core/src/lib.rs\n"
            + COPY
            + "//- core/fuzz/Cargo.toml\n[patch.crates-io]\ndemo = { path = \"..\" }\n";
    assertReason(only("iter_clone", files), "ALLOWED");
  }

  private static void assertReason(Candidate candidate, String reason) {
    boolean allowed = reason.equals("ALLOWED");
    assertThat(candidate.reason()).as(candidate.recipe()).contains(allowed ? ALLOWED : reason);
    assertThat(candidate.decision())
        .isEqualTo(allowed ? Candidate.Decision.ALLOWED : Candidate.Decision.REVIEW_ONLY);
  }

  private Candidate only(String recipe, String files) {
    Example.of(files).writeTo(root);
    Planner.Request request = new Planner.Request(List.of(recipe), Optional.empty(), List.of(), 1);
    Plan plan =
        Planner.plan(
                new Assessor(Project.locate(List.of(root)), Optional.empty()),
                request,
                new Runner(Map.of(), new Cancellation()))
            .plan();
    List<Candidate> fixes =
        plan.candidates().stream().filter(candidate -> !candidate.isAdvice()).toList();
    assertThat(fixes).hasSize(1);
    return fixes.getFirst();
  }

  @Test
  void aCallerInAnIncludedFileIsSeen() {
    String crate =
        MANIFEST
            + "//- src/lib.rs\nfn width(a: &Vec<u8>) -> usize { a.len() }\n#[cfg(not(debug_assertions))]\ninclude!(\"more.in\");\n//- src/more.in\npub fn g(a: Vec<u8>) { width(&a); }\n";
    assertReason(only("borrow_param", crate), "debug_assertions");
  }
}
