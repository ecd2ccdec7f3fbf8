package dev.dross.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.loss.Assessor;
import dev.dross.engine.session.Session;
import dev.dross.engine.source.Project;
import dev.dross.engine.store.Json;
import dev.dross.serve.tools.ServedRoot;
import dev.dross.serve.tools.ServerTool;
import dev.dross.testing.Folder;
import dev.dross.testing.VirtualTerminal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The commands that ask the real compiler. */
class CompilerTest {
  private static final String CODE =
      """
      use std::ops::Add;
      #[derive(Clone, Copy)]
      pub struct Point { pub x: u8, pub y: u64 }
      impl Add for Point {
          type Output = Point;
          fn add(self, other: Point) -> Point { Point { x: self.x + other.x, y: self.y / other.y } }
      }
      pub trait Shape { fn area(&self) -> u8; }
      impl Shape for Point { fn area(&self) -> u8 { 1 } }
      fn pick<T: Default>() -> T { T::default() }
      impl Default for Point { fn default() -> Point { Point { x: 0, y: 1 } } }
      pub fn work(rows: &[u8], shape: &dyn Shape) -> u8 {
          let name = String::from("a");
          let first = |at: usize| rows[at];
          let point: Point = pick();
          println!("{}", (point + point).area());
          match name.parse::<u8>().unwrap() {
              0 => unreachable!(),
              1 => panic!(),
              2 => todo!("{name}"),
              _ => assert_eq!(first(0), 2),
          }
          shape.area()
      }
      pub async fn later(rows: Vec<u8>) -> u8 {
          std::future::ready(()).await;
          rows[1]
      }
      #[cfg(feature = "extra")]
      pub fn extra() { let _wide = 1u64; }
      """;

  private static final String TYPES =
      """
      #![allow(dead_code)]
      use std::mem::{align_of, offset_of, size_of};
      struct Mixed { a: u8, b: u64, c: u16, d: Option<Box<u8>> }
      #[repr(C)] struct Loose { a: u8, b: u64, c: u8 }
      #[repr(C, packed)] struct Tight { a: u8, b: u32 }
      #[repr(align(64))] struct Line(u8, u32);
      struct Pair<T> { t: T, flag: bool }
      union Either { a: u8, b: u32 }
      enum Message { Quit, Data([u8; 300]), Move { x: u32 } }
      enum Niche { None, Some(Box<u8>) }
      struct ParseError([u8; 200]);
      async fn huge() { let buffer = [1u8; 9000]; std::future::ready(()).await; std::hint::black_box(buffer); }
      macro_rules! show {
          ($name:literal, $t:ty $(, $field:tt)*) => {
              println!("demo::{} {} {}", $name, size_of::<$t>(), align_of::<$t>());
              $(println!("demo::{}.{} {}", $name, stringify!($field), offset_of!($t, $field));)*
          };
      }
      fn main() {
          show!("Mixed", Mixed, a, b, c, d);
          show!("Loose", Loose, a, b, c);
          show!("Tight", Tight, a, b);
          show!("Line", Line, 0, 1);
          show!("Pair<u32>", Pair<u32>, t, flag);
          show!("Either", Either, a, b);
          show!("Message", Message);
          show!("Niche", Niche);
          show!("ParseError", ParseError, 0);
          println!("demo::huge {} {}", size_of_val(&huge()), align_of_val(&huge()));
      }
      """;

  @TempDir Path temp;

  private Folder crate() {
    Folder crate = Folder.crate(temp.resolve("demo"), CODE);
    return crate.write("Cargo.toml", crate.read("Cargo.toml") + "[features]\nextra = []\n");
  }

  private static List<String> rows(JsonNode list, String... fields) {
    return list.valueStream()
        .map(
            row ->
                Arrays.stream(fields)
                    .map(field -> row.path(field).asString())
                    .collect(joining(" ")))
        .toList();
  }

  @Test
  void aBodyHasItsTypesPanicsAndDropsAtTheirLines() {
    Folder crate = crate();
    JsonNode bodies = crate.dross("mir", "work", "--json").json().path("bodies");
    assertThat(rows(bodies, "path")).containsExactly("demo::work", "demo::work::{closure#0}");
    assertThat(rows(bodies.at("/0/locals"), "line", "name", "type"))
        .contains("13 name std::string::String", "15 point Point");
    assertThat(rows(bodies.at("/0/panics"), "line", "kind"))
        .containsExactly("17 unwrap", "18 unreachable", "19 panic", "20 todo", "21 assert");
    assertThat(rows(bodies.at("/1/panics"), "line", "kind")).containsExactly("14 index");
    assertThat(rows(bodies.at("/0/drops"), "line", "type"))
        .containsExactly("24 std::string::String");
    assertThat(
            rows(
                crate.dross("mir", "<Point as Add>::add", "--json").json().at("/bodies/0/panics"),
                "kind"))
        .containsExactly("overflow", "division");
    assertThat(
            rows(
                crate.dross("mir", "later", "--json").json().at("/bodies/1/panics"),
                "line",
                "kind"))
        .containsExactly("27 index");
    assertThat(crate.dross("mir", "work", "--dot").ok())
        .startsWith("digraph")
        .contains("f0_bb0 -> f0_bb1", "const \\\"a\\\"");
    assertThat(crate.path().resolve("target")).doesNotExist();
  }

  @Test
  void exactCallsGoThroughOperatorsAndMacrosAndSayWhatIsOpen() {
    Folder crate = crate();
    assertThat(rows(crate.dross("calls", "work", "--json").json().path("callees"), "line", "path"))
        .containsExactly("15 demo::pick", "23 demo::Shape::area");
    assertThat(
            rows(
                crate.dross("calls", "work", "--exact", "--json").json().path("callees"),
                "line",
                "path",
                "resolved"))
        .containsExactly(
            "15 demo::pick true",
            "16 <demo::Point as Add>::add true",
            "16 <demo::Point as Shape>::area true",
            "23 demo::Shape::area false");
    assertThat(crate.dross("calls", "<Point as Shape>::area", "--exact").ok())
        .contains("src/lib.rs:16\n", "src/lib.rs:23  not resolved statically");
    assertThat(crate.dross("calls", "pick", "--exact").ok())
        .contains("it depends on a type parameter");
  }

  @Test
  void callsThatTheLibraryHandsOnAreFoundAndAMacrosAreAtItsLine() {
    Folder crate =
        Folder.crate(
            temp.resolve("demo"),
            """
    pub struct N(u8);
    pub struct Failed;
    impl PartialEq for N { fn eq(&self, other: &N) -> bool { self.0 == other.0 } }
    impl std::str::FromStr for N { type Err = u8; fn from_str(_: &str) -> Result<N, u8> { Err(1) } }
    impl From<u8> for Failed { fn from(_: u8) -> Failed { Failed } }
    fn one() -> usize { 1 }
    macro_rules! first { ($v:expr) => { $v[one()] } }
    pub fn all(a: &N, rows: &[u8]) -> Result<u8, Failed> {
        let b: N = "1".parse()?;
        let differs = a != &b;

        let found = first!(rows);
        Ok(found & differs as u8)
    }
    """);
    assertThat(
            rows(
                crate.dross("calls", "all", "--exact", "--json").json().path("callees"),
                "line",
                "path"))
        .containsExactly(
            "9 <demo::N as FromStr>::from_str",
            "9 <demo::Failed as From<u8>>::from",
            "10 <demo::N as PartialEq>::eq",
            "12 demo::one");
    assertThat(crate.dross("mir", "all", "--features", "nope").failed(2)).contains("nope");
  }

  @Test
  void layoutsAgreeWithWhatTheProgramMeasures() {
    Folder crate = Folder.crate(temp.resolve("demo"), "").write("src/main.rs", TYPES);
    JsonNode types = crate.dross("layout", "--json").json().path("types");
    List<String> said = new ArrayList<>(rows(types, "path", "size", "align"));
    types.forEach(
        type ->
            rows(type.path("fields"), "name", "offset")
                .forEach(field -> said.add(type.path("path").asString() + "." + field)));
    assertThat(said)
        .containsExactlyInAnyOrderElementsOf(crate.shell("cargo run -q").ok().lines().toList());
    assertThat(
            types
                .valueStream()
                .flatMap(
                    type ->
                        type.path("advice")
                            .valueStream()
                            .map(
                                advice ->
                                    type.path("path").asString()
                                        + " "
                                        + advice.asString().replaceFirst(":.*", ""))))
        .containsExactly(
            "demo::huge huge future",
            "demo::Message lopsided",
            "demo::ParseError huge error",
            "demo::Loose padding in a `repr(C)` struct");
    assertThat(crate.dross("layout", "Loose").ok())
        .contains("24 bytes, aligned to 8, with 14 of padding", "saves 8 bytes")
        .doesNotContain("Mixed");
  }

  @Test
  void aRepeatedQueryStartsNoCargoAndAnEditOrAFeatureDoes() {
    Folder crate = crate();
    crate.dross("mir", "work").ok();
    crate
        .write("../bin/cargo", "#!/bin/sh\necho cargo was started >&2\nexit 1\n")
        .shell("chmod +x ../bin/cargo")
        .ok();
    Map<String, String> noCargo = new HashMap<>(Folder.environment());
    noCargo.put("PATH", temp.resolve("bin") + ":" + noCargo.get("PATH"));
    crate.in(noCargo, "mir", "later").ok();
    crate.in(noCargo, "layout").ok();
    crate.in(noCargo, "calls", "work").ok();
    assertThat(crate.dross("mir", "extra").failed(1)).contains("not in this build", "--features");
    assertThat(crate.dross("mir", "extra", "--features", "extra").ok()).contains("_wide: u64");
    crate.replace("src/lib.rs", "rows[1]", "rows");
    assertThat(crate.in(noCargo, "mir", "work").err()).contains("cargo was started");
    assertThat(crate.dross("mir", "work").failed(1)).contains("mismatched types", "src/lib.rs:27");
  }

  @Test
  void dependenciesBuildAsUsualAndExactCallsReachTheScore() {
    Folder.crate(
            temp.resolve("outside"),
            "pub fn twice<T: Copy>(a: T) -> (T, T) { (a, a) }\nconst _: () = assert!(option_env!(\"RUSTC_BOOTSTRAP\").is_none());\n")
        .write("build.rs", "fn main() { assert!(std::env::var(\"RUSTC_BOOTSTRAP\").is_err()); }\n");
    Folder crate =
        Folder.crate(
            temp.resolve("demo"),
            """
        pub mod a { pub struct A; impl A { pub fn go(&self) { other::twice(crate::b::B).0.back() } } }
        pub mod b { #[derive(Clone, Copy)] pub struct B; impl B { pub fn back(&self) { crate::a::A.go() } } }
        #[test] fn checks() { let three = 3u8; assert!(three > 2); }
        """);
    crate.write(
        "Cargo.toml",
        crate.read("Cargo.toml").replace("\"demo\"", "\"user\"")
            + "[dependencies]\nother = { package = \"demo\", path = \"../outside\" }\n");
    JsonNode guessed = crate.dross("analyze").json();
    JsonNode exact = crate.dross("analyze", "--exact").json();
    assertThat(guessed.path("hotspots")).isEmpty();
    assertThat(rows(exact.path("hotspots"), "path", "dimension"))
        .containsExactly("user::a coupling_density", "user::b coupling_density");
    assertThat(List.of(guessed.path("exact").asBoolean(), exact.path("exact").asBoolean()))
        .containsExactly(false, true);
    assertThat(crate.dross("heatmap", "--exact").ok()).contains("with exact calls");
    assertThat(crate.dross("mir", "checks").ok()).contains("three: u8");
  }

  @Test
  void aFolderWithACommandsNameIsStillExploredWhenItStandsAlone() {
    Folder crate = crate().write("calls/lib.rs", "pub fn f() {}\n");
    assertThat(crate.dross("calls").failed(2)).contains("needs a terminal");
    assertThat(crate.dross("calls", "work").ok()).contains("Callees");
  }

  @Test
  void theServersToolsGiveWhatTheCommandsDo() {
    Folder crate = crate();
    ServedRoot root =
        new ServedRoot(
            new Session(
                new Assessor(Project.locate(List.of(crate.path())), Optional.empty()),
                Folder.environment()));
    Map.of(
            "mir work",
            "{\"item\": \"work\"}",
            "calls work --exact",
            "{\"item\": \"work\", \"exact\": true}",
            "layout Point",
            "{\"type\": \"Point\"}")
        .forEach(
            (command, arguments) -> {
              ServerTool<?> tool =
                  ServerTool.ALL.stream()
                      .filter(one -> command.startsWith(one.name() + " "))
                      .findFirst()
                      .orElseThrow();
              assertThat(Json.parse(tool.call(root, arguments).json(), command))
                  .isEqualTo(crate.dross((command + " --json").split(" ", -1)).json());
            });
  }

  @Test
  void exploreShowsTheCompilersViewAndFollowsCalls() {
    Folder crate = crate();
    crate.replace(
        "src/lib.rs", "    shape.area()\n", "    shape.area() + (rows.len() == 0) as u8\n");
    VirtualTerminal screen = new VirtualTerminal(crate, 140, 50);
    screen.type(":goto work\r", "v").await("name: String");
    assertThat(screen.text())
        .containsPattern("14 ! +let first.*index")
        .containsPattern("24  ↓ }.*drops name");
    screen.type(">", "Add", "\r").await("overflow, division");
    screen.type("L", "\r").await("struct of 16 bytes");
    assertThat(screen.text()).containsPattern("▏y +▏x +░+");
    screen.type("\177", "\177").await("compiler: demo::work");
    assertThat(screen.type("v").text()).doesNotContain("compiler:").contains("of all loss");
  }

  @Test
  void exploresBuildCanBeCancelled() {
    Folder crate =
        crate()
            .write(
                "build.rs",
                "fn main() { std::thread::sleep(std::time::Duration::from_secs(600)); }\n")
            .write("src/spare.rs", "fn spare() {}\n");
    VirtualTerminal screen = new VirtualTerminal(crate, 120, 36);
    screen.send("v").await("Compiling in the scratch copy");
    assertThat(screen.type("v").text()).contains("of all loss", "v compiler");
  }
}
