package dev.dross.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.testing.Folder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SkelebuildTargetsTest {
  private static final String LIBRARY =
      """
      //! The crate.
      mod store;
      pub use store::Store;
      pub mod util {
          /// Doubles it.
          #[inline]
          pub fn double(a: u8) -> u8 { a * 2 }
          pub fn open() {}
          fn hidden() { secret() }
      }
      cfg_if::cfg_if! {
          if #[cfg(unix)] { pub fn os() -> u8 { 1 } } else { pub fn os() -> u8 { 2 } }
      }
      #[cfg(test)]
      mod tests { fn check() {} }
      """;
  private static final String STORE =
      """
      /// Holds things.
      pub struct Store<T> {
          pub name: String,
          items: Vec<T>,
      }

      impl<T> Store<T> {
          pub fn open() -> Self { todo!("open") }
          pub fn close(self) { drop(self) }
          fn flush(&self) { let _ = "```"; }
      }

      impl<T> std::fmt::Display for Store<T> {
          fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { f.write_str("store") }
      }

      pub struct Unexported;
      """;

  @TempDir Path temp;
  private Folder demo;

  @BeforeEach
  void writeTheCrate() {
    demo = Folder.crate(temp.resolve("demo"), LIBRARY).write("src/store.rs", STORE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      crate::store::Store # demo::store::Store
      demo::store::Store::open # demo::store::Store::open
      Store::Display # <demo::store::Store as Display>
      <Store<T> as std::fmt::Display>::fmt # <demo::store::Store as Display>::fmt
      Store::fmt # <demo::store::Store as Display>::fmt
      crate::util # demo::util
      hidden # demo::util::hidden
      demo::Store::close # demo::store::Store::close
      <crate::Store as Display>::fmt # <demo::store::Store as Display>::fmt
      tests::check # demo::tests::check
      """)
  void resolvesEveryFormOfTarget(String typed, String key) {
    demo.dross("skelebuild", "add", "--strict", typed).ok();
    demo.dross("skelebuild", "add", key).ok();
    assertThat(demo.dross("skelebuild", "status", "--keys").ok())
        .isEqualTo("0\ttarget\t" + key + "\n");
  }

  @Test
  void aMissSuggestsAndAWrongCrateIsInterpreted() {
    assertThat(demo.dross("skelebuild", "add", "crate::Store::dobule").failed(2))
        .contains("No path match found", "\n  demo::util::double\n");
    assertThat(demo.dross("skelebuild", "add", "crate::wrong::Store::open").failed(2))
        .contains("  demo::store::Store::open\n  demo::util::open\n");
    assertThat(demo.dross("skelebuild", "add", "open").failed(2))
        .contains("ambiguous", "demo::store::Store::open", "demo::util::open");
    assertThat(demo.dross("skelebuild", "add", "--strict", "pkg::util::double").failed(2))
        .contains("demo::util::double")
        .doesNotContain("Interpreted");
    assertThat(demo.dross("skelebuild", "add", "pkg::util::double").ok())
        .contains("Interpreted `pkg::util::double` as `crate::util::double`");
  }

  @Test
  void neighboursShareAnImplAndGapsAreMarked() {
    demo.dross("skelebuild", "add", "Store::open", "Store::close").ok();
    assertThat(demo.read("skeleton.md"))
        .endsWith(
            """
        ### src/store.rs

        ```rust
        impl<T> Store<T> {
            // src/store.rs:8
            pub fn open() -> Self { todo!("open") }

            // src/store.rs:9
            pub fn close(self) { drop(self) }

            // …
        }
        ```
        """);
  }

  @Test
  void aTypeComesWithItsImplsAsTheOptionsSay() {
    demo.dross("skelebuild", "add", "Store").ok();
    assertThat(demo.read("skeleton.md"))
        .contains("/// Holds things.", "items: Vec<T>", "````rust", "f.write_str")
        .doesNotContain("Unexported");
    demo.dross("skelebuild", "update", "Store", "--no-implementation", "--no-private").ok();
    assertThat(demo.read("skeleton.md"))
        .contains("pub name", "pub fn close(self) { /* … */ }")
        .doesNotContain("items", "flush", "f.write_str");
    demo.dross("skelebuild", "update", "0", "--raw-source").ok();
    assertThat(demo.read("skeleton.md")).contains(STORE);
  }

  @Test
  void everyListedPathCanBeAddedAndEveryBlockParses() {
    List<String> command = new ArrayList<>(List.of("skelebuild", "add", "--no-implementation"));
    demo.dross("items", "--private")
        .ok()
        .lines()
        .forEach(line -> command.add(line.split("\t", -1)[1]));
    assertThat(demo.dross(command.toArray(String[]::new)).err()).isEmpty();
    List<String> blocks =
        Pattern.compile("(?ms)^(`{3,})rust\n(.*?)^\\1$")
            .matcher(demo.read("skeleton.md"))
            .results()
            .map(block -> block.group(2))
            .toList();
    assertThat(String.join("", blocks)).contains("if #[cfg(unix)] { /* … */ } else {");
    demo.write(
        "blocks.txt",
        blocks.stream().map(block -> "mod m {\n" + block + "}\n").collect(joining())
            + "mod o {\n"
            + demo.dross("outline", "--private", "--format", "rs").ok()
            + "}");
    assertThat(demo.shell("rustfmt --edition 2021 < blocks.txt").ok()).contains("mod store {");
  }

  @Test
  void itemsAndOutlineShowWhatOtherCratesCanName() {
    assertThat(demo.dross("items").ok())
        .contains("struct\tdemo::store::Store\tsrc/store.rs:2\n", "Store::close")
        .doesNotContain("Unexported", "flush", "hidden", "check");
    assertThat(demo.dross("items", "--private", "--search", "FLUSH|doubles").column(1))
        .containsExactly("demo::util::double", "demo::store::Store::flush");
    assertThat(demo.dross("items", "--search", "doubles", "--search-spec", "name,path").ok())
        .isEmpty();
    assertThat(demo.dross("outline").ok())
        .contains(
            "//! The crate.",
            "/// Doubles it.\n    #[inline]\n    pub fn double(a: u8) -> u8 { /* … */ }",
            "pub fn close")
        .doesNotContain("Unexported", "hidden", "mod tests");
    assertThat(demo.dross("outline", "Store", "--search", "close").ok())
        .contains("impl<T> Store<T> {", "close")
        .doesNotContain("open");
  }

  @Test
  void anEntryThatStopsResolvingWarnsAndStays() {
    demo.dross("skelebuild", "add", "double").ok();
    demo.dross("skelebuild", "add", "--no-validate", "crate::later").ok();
    demo.replace("src/lib.rs", "fn double", "fn twice");
    assertThat(demo.dross("skelebuild", "build").err())
        .contains("warning: `demo::util::double` is left out", "`crate::later`");
    demo.write("src/lib.rs", LIBRARY + "fn later() { arrived() }\nfn broken( {\n");
    assertThat(demo.dross("skelebuild", "preview").ok()).contains("a * 2", "arrived()");
  }

  @Test
  void aCrateFolderSaysWhatCrateMeans() {
    demo.write("Cargo.toml", "[workspace]\nmembers = [\"crates/*\"]\n");
    Stream.of("a", "b")
        .forEach(
            name ->
                demo.write("crates/" + name + "/Cargo.toml", "[package]\nname = \"" + name + "\"\n")
                    .write("crates/" + name + "/src/lib.rs", "pub fn run() {}\n"));
    Folder.crate(temp.resolve("other"), "pub fn far() { away() }\n");
    assertThat(demo.dross("skelebuild", "add", "crate::run").failed(2))
        .contains("a::run", "b::run");
    assertThat(demo.dross("skelebuild", "add", "./crates/b", "crate::run").ok())
        .contains("Added b::run");
    assertThat(
            new Folder(demo.path().resolve("crates/a/src"))
                .dross("skelebuild", "add", "crate::run")
                .ok())
        .contains("Added a::run");
    demo.dross("skelebuild", "add", "../other", "crate::far").ok();
    assertThat(demo.read("skeleton.md")).contains("### ../other/src/lib.rs", "away()");
  }

  @Test
  void aLockedDependencyResolves() {
    Folder ledger = Folder.ledger(temp);
    assertThat(
            ledger
                .shell(
                    "cargo fetch -q && dross skelebuild add anyhow::Error::new --no-implementation && cat skeleton.md")
                .ok())
        .containsPattern("### anyhow-1[\\d.]+/src/error.rs")
        .contains("pub fn new<E>");
    assertThat(ledger.shell("CARGO_HOME=/nowhere dross skelebuild add anyhow::Context").failed(2))
        .contains("cargo fetch");
  }

  @Test
  void reexportsCountAsTheirUsersKnowThem() {
    demo.write(
            "src/lib.rs",
            """
      pub mod time {
          mod sleep { pub fn sleep() { nap() } fn nap() {} }
          pub use sleep::sleep;
          pub use crate::inner::Hidden as Shown;
      }
      mod inner {
          // SAFETY: above
          pub struct Hidden; // beside
      }
      """)
        .write("build.rs", "pub fn main() {}\n");
    assertThat(demo.dross("skelebuild", "add", "demo::time::sleep", "crate").ok())
        .contains("Added demo::time::sleep::sleep\nAdded demo\n");
    assertThat(demo.dross("skelebuild", "add", "--strict", "demo::time::sleep").ok())
        .contains("Added demo::time::sleep\n");
    assertThat(demo.dross("items", "--search", "shown|main").column(1))
        .containsExactly("demo::inner::Hidden");
    assertThat(demo.dross("outline", "demo::time").ok())
        .contains("    // SAFETY: above\n    pub struct Hidden; // beside\n");
  }

  @Test
  void anItemAmongAMacrosArgumentsCanBeAdded(@TempDir Path own) {
    Folder crate =
        Folder.crate(
            own,
            "wrap! { Name, pub fn f(a: u8) { g(a) } }\npub fn h() { same! { fn inner() { x(1); } inner(); } }\n");
    crate.dross("skelebuild", "add", "demo::f", "demo::h::inner").ok();
    assertThat(crate.dross("skelebuild", "preview").ok())
        .contains("pub fn f(a: u8) { g(a) }", "fn inner() { x(1); }");
  }
}
