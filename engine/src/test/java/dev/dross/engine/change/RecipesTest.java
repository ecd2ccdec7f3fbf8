package dev.dross.engine.change;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.dross.engine.Example;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.cargo.Rustfmt;
import dev.dross.engine.change.text.Composer;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What each recipe writes, and where it stays away. The gates' own tests show that the results
 * compile.
 */
class RecipesTest {
  private static final String ANYHOW = "use anyhow::{Context, Result};\n";

  @TempDir Path root;

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
      unwrap_to_context § let a = text.parse().expect("a port"); § let a = text.parse().context("a port")?;
      unwrap_to_context § let a = rows.first().unwrap(); § let a = rows.first().context("rows.first() found nothing")?;
      unwrap_to_context § let a = get::<u8>("k").unwrap(); § let a = get::<u8>("k").context("get('k') failed")?;
      boundary_context § std::env::var(text)?; § std::env::var(text).with_context(|| format!("failed to read {text}"))?;
      boundary_context § std::fs::read(&self.dir)?; § std::fs::read(&self.dir).with_context(|| format!("failed to read {}", std::path::Path::new(&self.dir).display()))?;
      boundary_context § std::fs::read(path.join("a"))?; § std::fs::read(path.join("a")).with_context(|| format!("failed to read {}", path.join("a").display()))?;
      boundary_context § let p: &std::path::Path = g(); std::fs::read(p)?; § let p: &std::path::Path = g(); std::fs::read(p).with_context(|| format!("failed to read {}", p.display()))?;
      unwrap_to_context § b.expect(&format!("no {a}")); § b.with_context(|| format!("no {a}"))?;
      unwrap_to_context § return Ok(name.unwrap()); § return name.context("name is missing");
      boundary_context § std::fs::read(path)?; § std::fs::read(path).with_context(|| format!("failed to read {}", path.display()))?;
      boundary_context § let to = path.join("a"); std::fs::create_dir(&to)?; § let to = path.join("a"); std::fs::create_dir(&to).with_context(|| format!("failed to create {}", to.display()))?;
      boundary_context § std::env::var("HOME")?; § std::env::var("HOME").context("failed to read HOME")?;
      boundary_context § return Ok(std::fs::File::open(moved)?); § RETURN_OPEN
      iter_clone § let a: Vec<u8> = rows.iter().cloned().collect(); § let a: Vec<u8> = rows.to_vec();
      iter_clone § g(rows.iter().map(|r| r.clone()).collect::<Vec<_>>()); § g(rows.to_vec());
      len_zero § if rows.len() == 0 {} § if rows.is_empty() {}
      len_zero § if 0 < text.trim().len() {} § if !text.trim().is_empty() {}
      option_context § a.ok_or_else(|| anyhow::anyhow!("no a"))?; § a.context("no a")?;
      option_context § a.ok_or(anyhow::anyhow!("no {}", b))?; § a.with_context(|| format!("no {}", b))?;
      """)
  void rewrites(String recipe, String before, String after) {
    assertThat(fixed(recipe, inFunction(before)))
        .isEqualTo(
            inFunction(
                after.replace(
                    "RETURN_OPEN",
                    "return std::fs::File::open(&moved).with_context(|| format!(\"failed to open {}\", moved.display()));")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
      unwrap_to_context § rows.iter().map(|r| r.parse().unwrap());
      unwrap_to_context § spawn(async { a.unwrap() });
      unwrap_to_context § println!("{}", a.unwrap());
      unwrap_to_context § fn inner() -> u8 { a.unwrap() }
      unwrap_to_context § const A: u8 = B.unwrap();
      unwrap_to_context § let guard = shared.lock().unwrap();
      unwrap_to_context § thread.join().unwrap();
      unwrap_to_context § fn g() -> std::result::Result<u8, String> { todo!() } g().unwrap();
      unwrap_to_context § struct W; impl W { fn unwrap(self) {} } W.unwrap();
      unwrap_to_context § a.expect(borrowed);
      unwrap_to_context § a.expect(&format!("{}", next_id()));
      unwrap_to_context § outcome.as_ref().unwrap();
      unwrap_to_context § <[u8; 2]>::try_from(owned).unwrap();
      option_context § a.ok_or(anyhow::anyhow!("{}", next_id()))?;
      repeated_literal § g("default user", "default user", "default user"); println!("{DEFAULT_USER}");
      unwrap_to_context § #[cfg(test)] a.unwrap();
      boundary_context § std::fs::read(path).context("said already")?;
      boundary_context § std::env::var(name())?;
      boundary_context § std::fs::read(next_path())?;
      boundary_context § let unknown = g(); std::fs::read(unknown)?;
      unwrap_to_context § a.expect(&format!("no {a}")[1..]);
      boundary_context § use fs_err as fs; fs::read(path)?;
      boundary_context § let read = || Ok(std::fs::read(path)?);
      iter_clone § let a: HashSet<u8> = rows.iter().cloned().collect();
      iter_clone § let a: Vec<u8> = set.iter().cloned().collect();
      iter_clone § let a: Vec<u8> = rows.iter() /* why */ .cloned().collect();
      len_zero § if file.metadata()?.len() == 0 {}
      len_zero § if rows.len() == 1 {}
      len_zero § if !(rows.len() > 0 && b) {}
      len_zero § assert!(rows.len() == 0);
      option_context § a.ok_or(Failure::Missing)?;
      repeated_literal § println!("the same text"); println!("the same text"); println!("the same text");
      repeated_literal § match a { "the same text" => g("the same text"), _ => g("the same text") }
      """)
  void staysAwayInABody(String recipe, String body) {
    assertNoFix(recipe, inFunction(body));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
      unwrap_to_context § fn f() -> std::io::Result<u8> { Ok(a.unwrap()) }
      unwrap_to_context § fn f() -> Result<u8, MyError> { a.unwrap(); }
      unwrap_to_context § mod m { type Result<T> = std::result::Result<T, E>; fn f() -> Result<u8> { a.unwrap(); } }
      unwrap_to_context § #[test] fn f() -> Result<()> { a.unwrap(); }
      unwrap_to_context § const fn f() -> Result<u8> { a.unwrap(); }
      borrow_param § pub fn f(a: &String) -> usize { a.len() }
      borrow_param § fn f(_a: &String) -> usize { 1 }
      borrow_param § fn f(a: &String) -> usize { todo!() }
      borrow_param § fn f(a: &Vec<u8>) -> String { format!("{:p}", a) }
      iter_clone § struct P; fn f(a: &[P]) { g(a.iter().cloned().collect::<Vec<u8>>()); }
      iter_clone § struct P; fn f(a: &[P]) { let b: Vec<u8> = a.iter().cloned().collect(); }
      iter_clone § fn f(a: &[image::Rgb]) { g(a.iter().cloned().collect::<Vec<u8>>()); }
      iter_clone § fn f<T, U>(a: &[T]) { g(a.iter().cloned().collect::<Vec<U>>()); }
      borrow_param § impl T for S { fn f(a: &String) -> usize { a.len() } }
      borrow_param § fn f(a: &Vec<u8>) -> Vec<u8> { a.clone() }
      borrow_param § fn f(a: &String) -> usize { a.capacity() }
      borrow_param § fn f(a: &mut Vec<u8>) -> usize { a.len() }
      borrow_param § fn f(a: &String) -> bool { a.is_empty() } fn g() { rows.retain(f); }
      len_zero § struct S(Vec<u8>); impl S { pub fn is_empty(&self) -> bool { self.0.len() == 0 } }
      len_zero § struct S; impl S { pub fn is_empty(&self) -> bool { self.bare() } fn bare(&self) -> bool { self.len() == 0 } }
      len_zero § const fn f(a: &[u8]) -> bool { a.len() == 0 }
      must_use § pub fn f(a: &mut u8) -> u8 { 1 }
      must_use § pub fn f() -> u8 { println!("hello"); 1 }
      must_use § pub fn f() -> u8 { launch() }
      must_use § pub fn f() -> Result<u8> { Ok(1) }
      must_use § #[must_use] pub fn f() -> u8 { 1 }
      """)
  void staysAwayFromAnItem(String recipe, String item) {
    assertNoFix(recipe, ANYHOW + item);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
      use anyhow::Result; § use anyhow::{Context, Result};
      use anyhow::{bail, Result}; § use anyhow::{bail, Context, Result};
      use anyhow::{Result}; use std::task::Context; § use anyhow::{Context as _, Result}; use std::task::Context;
      use anyhow::{Context as _, Result}; § use anyhow::{Context as _, Result};
      use std::fs; type Result<T> = anyhow::Result<T>; § use anyhow::Context;NEWLINEuse std::fs; type Result<T> = anyhow::Result<T>;
      """)
  void importsContextOnce(String before, String after) {
    String function = "\nfn f() -> Result<()> { a.expect(\"a\"); b.expect(\"b\"); }";
    assertThat(fixed("unwrap_to_context", before + function))
        .isEqualTo(
            after.replace("NEWLINE", "\n")
                + function.replace("expect", "context").replace("\");", "\")?;"));
  }

  @Test
  void anInlineModuleGetsItsOwnImportAndAnUnusedMacroGoes() {
    assertThat(
            fixed(
                "option_context",
                "mod m {\n    use anyhow::{anyhow, Result};\n    fn f() -> Result<()> { a.ok_or(anyhow!(\"no\"))?; }\n}"))
        .isEqualTo(
            "mod m {\n    use anyhow::{Context, Result};\n    fn f() -> Result<()> { a.context(\"no\")?; }\n}");
  }

  @Test
  void aPlainMessageBecomesContextInAFunctionOfBoxedErrors() {
    assertThat(
            fixed(
                "option_context",
                ANYHOW + "fn f() -> Result<u8, Box<dyn Error>> { Ok(a.ok_or(\"no a\")?) }"))
        .endsWith("{ Ok(a.context(\"no a\")?) }");
  }

  @Test
  void rewritesItems() {
    assertThat(
            fixed(
                "borrow_param",
                "fn f<'a>(a: &'a String, b: &Vec<Vec<u8>>) { for x in b { println!(\"{}\", a) } }"))
        .startsWith("fn f<'a>(a: &'a str, b: &[Vec<u8>])");
    assertThat(fixed("must_use", "impl S {\n  /// Docs.\n  pub fn f(&self) -> u8 { 1 }\n}"))
        .isEqualTo("impl S {\n  /// Docs.\n  #[must_use]\n  pub fn f(&self) -> u8 { 1 }\n}");
    assertThat(
            fixed(
                "repeated_literal",
                "use a::b; // kept\n\nfn f() { g(\"it's no payee\", \"it's no payee\", \"it's no payee\") }"))
        .isEqualTo(
            "use a::b; // kept\n\nconst ITS_NO_PAYEE: &str = \"it's no payee\";\n\nfn f() { g(ITS_NO_PAYEE, ITS_NO_PAYEE, ITS_NO_PAYEE) }");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
      struct S { dir: PathBuf } impl S { fn f(&self) -> Result<()> { std::fs::read(&self.dir)?; } } § self.dir.display()
      fn f(path: &std::path::Path) -> Result<()> { std::fs::read(path)?; } § {}", path.display()
      fn f<P: AsRef<Path>>(path: P) -> Result<()> { std::fs::read(path)?; } § read(&path).with_context(|| format!("failed to read {}", path.as_ref().display()
      const AT: &str = "a"; fn f() -> Result<()> { std::fs::read(AT)?; } § failed to read {AT}
      """)
  void aContextShowsThePathsValue(String item, String shown) {
    assertThat(fixed("boundary_context", ANYHOW + item)).contains(shown);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "struct P; struct S { a: Vec<P> } fn f(s: &S) { g(s.a.iter().cloned().collect::<Vec<P>>()); }",
        "struct S { a: Vec<u8> } fn f(s: &S) { g(s.a.iter().cloned().collect::<Vec<u8>>()); }",
        "fn f<T>(a: &[T]) { g(a.iter().cloned().collect::<Vec<T>>()); }"
      })
  void aNamedElementTypeThatIsTheSlicesOwnIsFixed(String item) {
    assertThat(fixed("iter_clone", item)).contains("a.to_vec())");
  }

  @Test
  void aCleanFileStaysCleanAndKeepsItsMarkAndLineEnds() {
    String clean =
        "\ufeffuse anyhow::Result;\n\nfn é(text: &str) -> Result<u8> {\n    let number = text.lines().next().unwrap().trim().parse()?;\n    Ok(number)\n}\n";
    assertThat(fixed("unwrap_to_context", clean.replace("\n", "\r\n")))
        .isEqualTo(
            """
        \ufeffuse anyhow::{Context, Result};

        fn é(text: &str) -> Result<u8> {
            let number = text
                .lines()
                .next()
                .context("text.lines().next() found nothing")?
                .trim()
                .parse()?;
            Ok(number)
        }
        """
                .replace("\n", "\r\n"));
  }

  @Test
  void aBrokenOrForeignFileIsNeverEdited() throws IOException {
    assertThat(plan("len_zero", inFunction("rows.len() == 0;") + "fn broken( {"))
        .singleElement()
        .satisfies(
            candidate -> assertThat(candidate.reason()).contains("is not edited", "syntax error"));
    Files.writeString(
        root.resolve("src/lib.rs"), "// café\n" + inFunction("rows.len() == 0;"), ISO_8859_1);
    assertThat(plan("len_zero"))
        .extracting(Candidate::decision, Candidate::fixes)
        .containsExactly(tuple(Candidate.Decision.BLOCKED, List.of()));
  }

  @Test
  void anIdSurvivesMovedLines() {
    String id = plan("len_zero", inFunction("rows.len() == 0;")).getFirst().id();
    assertThat(plan("len_zero", "// new\n\n" + inFunction("text.len() > 0;\nrows.len() == 0;")))
        .extracting(Candidate::id)
        .hasSize(2)
        .endsWith(id);
  }

  private static String inFunction(String body) {
    return ANYHOW
        + "fn f(text: &str, rows: &[u8], set: HashSet<u8>, path: &Path, moved: PathBuf) -> Result<u8> { "
        + body
        + " Ok(1) }\n";
  }

  private void assertNoFix(String recipe, String library) {
    assertThat(plan(recipe, library)).isEmpty();
  }

  private String fixed(String recipe, String library) {
    List<Fix> fixes =
        plan(recipe, library).stream().flatMap(candidate -> candidate.fixes().stream()).toList();
    return new Composer(new Rustfmt(runner(), root))
        .compose(new RepoPath("src/lib.rs"), library, fixes)
        .orElseThrow();
  }

  private List<Candidate> plan(String recipe, String library) {
    Example.of(
            "//- Cargo.toml\n[package]\nname = \"demo\"\nedition = \"2021\"\n[dependencies]\nanyhow = \"1\"\n//- src/lib.rs\n"
                + library)
        .writeTo(root);
    return plan(recipe);
  }

  private List<Candidate> plan(String recipe) {
    return Planner.plan(
            new Assessor(Project.locate(List.of(root)), Optional.empty()),
            new Planner.Request(List.of(recipe), Optional.empty(), List.of(), 1),
            runner())
        .plan()
        .candidates()
        .stream()
        .filter(candidate -> !candidate.isAdvice())
        .toList();
  }

  private static Runner runner() {
    return new Runner(System.getenv(), new Cancellation());
  }
}
