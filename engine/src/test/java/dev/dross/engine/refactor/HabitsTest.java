package dev.dross.engine.refactor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.Example;
import dev.dross.engine.change.Candidate;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A helper is written as the rest of its file is. */
class HabitsTest {
  @TempDir Path temp;

  /** Extracts the lines between {@code //(} and {@code //)} as {@code part}. */
  private String extracted(String code) {
    String text = "#![allow(dead_code)]\n" + code + "fn main() {}\n";
    List<String> lines = text.lines().map(String::strip).toList();
    Candidate.Helper part =
        new Candidate.Helper("part", lines.indexOf("//(") + 1, lines.indexOf("//)") - 1);
    Program.Refactored after =
        Program.of(temp, "2021", "", text.replaceAll("(?m)^ *//[()]\n", "")).extract(List.of(part));
    assertThat(after.refusals()).isEmpty();
    return after.flat();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          use std::io::{Read, Write}; use std::fs::File;             | use std::fs::{File, Metadata};
          use std::io::Read; use std::io::Write; use std::fs::File;  | use std::fs::Metadata;
          use std::fs::File; fn size(_: std::fs::Metadata) {}        | fn part(about: &std::fs::Metadata)
          """)
  void anImportFollowsTheOthers(String imports, String expected) {
    assertThat(
            extracted(
                "#![allow(unused_imports)]\n"
                    + imports.replace("; ", ";\n")
                    + """

                    fn show(file: File) {
                        let about = file.metadata().unwrap();
                        //(
                        println!("{}", about.len());
                        //)
                    }
                    """))
        .contains(expected);
  }

  @Test
  void twoImportsJoinTheSameLoneOne() {
    assertThat(
            extracted(
                """
                #![allow(unused_imports)]
                use std::fs::File;
                use std::io::{Read, Write};

                fn show(file: File) {
                    let about = file.metadata().unwrap();
                    let rights = about.permissions();
                    //(
                    println!("{} {}", about.len(), rights.readonly());
                    //)
                }
                """))
        .contains("use std::fs::{File, Metadata, Permissions};");
  }

  @Test
  void aTypeIsQualifiedAsItsNeighboursAre() {
    assertThat(
            extracted(
                """
                mod frame { pub struct Data(pub Ping); pub struct Ping(pub u8); }
                mod send {
                    use super::*;
                    fn show(data: frame::Data) {
                        let ping = &data.0;
                        //(
                        println!("{}", ping.0);
                        //)
                    }
                }
                """))
        .contains("fn part(ping: &frame::Ping)");
  }

  @Test
  void aResultIsWrittenWithItsAlias() {
    assertThat(
            extracted(
                """
                struct Fault;
                type Result<T> = std::result::Result<T, Fault>;
                fn one() -> Result<u8> { Ok(1) }
                fn show() {
                    let all = vec![one()];
                    //(
                    println!("{}", all.len());
                    //)
                }
                """))
        .contains("fn part(all: &[Result<u8>])");
  }

  @Test
  void soIsAnInputOrOutputError() {
    assertThat(
            extracted(
                """
                use std::io;
                fn save(name: &str) -> io::Result<u8> {
                    (|| -> io::Result<u8> {
                        //(
                        std::fs::write(name, "")?;
                        //)
                        Ok(1)
                    })()
                }
                """))
        .contains("fn part(name: &str) -> io::Result<()>");
  }

  @Test
  void literalsAreStaticAndAFewBytesAreCopied() {
    assertThat(
            extracted(
                """
                fn show(text: &str, magic: [u8; 4]) {
                    //(
                    let kind = if text.is_empty() { "none" } else { match magic[0] { 0 => "zero", _ => "other" } };
                    //)
                    println!("{kind}");
                }
                """))
        .contains("fn part(text: &str, magic: [u8; 4]) -> &'static str");
  }

  @Test
  void parametersComeInTheOrderOfTheFunctionThatTheyGoTo() {
    assertThat(
            extracted(
                """
                fn draw(_shape: &str, _x: u8, _y: u8) {}
                fn show(x: u8, y: u8, shape: &str) {
                    //(
                    draw(shape, x, y);
                    println!("drawn");
                    //)
                    println!("done");
                }
                """))
        .contains("part(shape, x, y);", "fn part(shape: &str, x: u8, y: u8)");
  }

  @Test
  void whatAPatternTakesOutOfAParameterStandsWhereThatDid() {
    assertThat(
            extracted(
                """
                enum Shape { Dot(u8), None }
                fn show(shape: &Shape, depth: usize) {
                    match shape {
                        Shape::Dot(size) => {
                            //(
                            println!("{depth} {size}");
                            //)
                        }
                        Shape::None => {}
                    }
                }
                """))
        .contains("part(size, depth)");
  }

  @Test
  void aTypeIsSpelledThroughTheModuleThatHandsItOn() {
    assertThat(
            extracted(
                """
                mod frame { mod data { pub struct Data(pub u8); } pub use self::data::Data; }
                fn show(data: frame::Data) {
                    let same = &data;
                    //(
                    println!("{}", same.0);
                    //)
                }
                """))
        .contains("fn part(same: &frame::Data)");
  }

  @Test
  void aPathInAnImportOfManyLinesIsNoSpelling() {
    assertThat(
            extracted(
                """
                mod field { pub struct Info(pub Size); pub struct Size(pub u8); }
                mod show {
                    #[allow(unused_imports)]
                    use crate::{
                        field::Info,
                    };
                    fn show(info: Info) {
                        let size = &info.0;
                        //(
                        println!("{}", size.0);
                        //)
                    }
                    mod inner { use crate::{
                        field::Size,
                    }; fn take(_: Size) {} }
                }
                """))
        .contains("fn part(size: &crate::field::Size)");
  }

  @Test
  void aTypeOfAnotherCrateIsReachedAsTheFileReachesIt() {
    Example.of(
            """
            //- core/Cargo.toml
            [package]
            name = "kit_core"
            version = "0.1.0"
            //- core/src/lib.rs
            pub struct Tool(pub u8);
            //- kit/Cargo.toml
            [package]
            name = "kit"
            version = "0.1.0"
            [dependencies]
            kit_core = { path = "../core" }
            //- kit/src/lib.rs
            pub extern crate kit_core as tools;
            """)
        .writeTo(temp);
    String text =
        """
        fn main() {
            let tool = kit::tools::Tool(1);
            println!("{}", tool.0);
        }
        """;
    Program program = Program.of(temp, "2021", "[dependencies]\nkit = { path = \"kit\" }", text);
    assertThat(program.extract(List.of(new Candidate.Helper("part", 3, 3))).flat())
        .contains("fn part(tool: &kit::tools::Tool)");
  }

  @ParameterizedTest
  @CsvSource({"10, ' part(n);'", "400, Self::part(n);"})
  void aHelperStaysNearItsCallerInALongImpl(int lines, String call) {
    assertThat(
            extracted(
                """
                struct Sheet;
                impl Sheet {
                    fn show(&self, n: u8) {
                        //(
                        println!("{n}");
                        //)
                    }
                %s}
                """
                    .formatted("    // More of it.\n".repeat(lines))))
        .contains(call);
  }

  @Test
  void anArmThatWouldBeTooLongKeepsItsBraces() {
    String name = "a_long_name_".repeat(8);
    assertThat(
            extracted(
                """
                fn show(NAME: u8) {
                    match NAME {
                        0 => {
                            //(
                            println!("{}", NAME);
                            //)
                        }
                        _ => {}
                    }
                }
                """
                    .replace("NAME", name)))
        .contains("0 => { part(" + name + ") } _ =>");
  }
}
