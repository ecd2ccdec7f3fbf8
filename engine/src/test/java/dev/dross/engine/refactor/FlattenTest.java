package dev.dross.engine.refactor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.store.AtomicFile;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlattenTest {
  /** Work that is tangled enough to be charged once it is nested, and has no part worth a name. */
  private static final String WORK =
      """
      if n % 2 == 0 {
          t += 1;
      }
      if n % 3 == 0 {
          t *= 2;
      }
      if n % 5 == 0 && t > 1 {
          t -= n;
      }
      if n > 7 || t < 0 {
          t ^= 3;
      }
      println!("{n} {t}");
      """;

  @TempDir Path temp;

  private Program.Refactored flattened(String edition, String settings, String function) {
    String text =
        function.replace("WORK\n", WORK)
            + "fn main() { println!(\"== all\"); println!(\"{:?}\", run(&[\"4\", \"x\", \"15\", \"0\", \"9\"])); }\n";
    return Program.of(temp, edition, settings, text).restructured(text);
  }

  private static final String NESTED =
      """
      fn run(words: &[&str]) -> i32 {
          let mut t = 0;
          for word in words {
              if let Ok(n) = word.parse::<i32>() {
                  if n != 0 {
                      WORK
                  }
              }
          }
          t
      }
      """;

  private static final String LONG =
      NESTED.replace("WORK", "WORK\nt += 1;\n".repeat(2) + "t -= 1;");

  @Test
  void nestingBecomesLetElseAndContinue() {
    assertThat(flattened("2021", "", NESTED).flat())
        .contains("let Ok(n) = word.parse::<i32>() else { continue; };");
  }

  @Test
  void anOldRustVersionGetsAMatchInstead() {
    assertThat(flattened("2021", "rust-version = \"1.60\"", LONG).flat())
        .contains("let n = match word.parse::<i32>() { Ok(n) => n, Err(_) => continue, };")
        .doesNotContain("else");
  }

  @Test
  void soDoesAnOldRustThatOnlyTheCiNames() {
    AtomicFile.write(
        temp.resolve(".travis.yml"), "rust:\n  - 1.41.0\n  - stable\n".getBytes(UTF_8));
    assertThat(flattened("2018", "", LONG).flat())
        .contains("Err(_) => continue")
        .doesNotContain("else");
  }

  @ParameterizedTest
  @CsvSource({"2024, true", "2021, false"})
  void onlyTheNewestEditionChainsALet(String edition, boolean chains) {
    String busy = NESTED.replace("    }\n    t\n", "        t += 1;\n    }\n    t\n");
    assertThat(flattened(edition, "", busy).flat().contains("parse::<i32>() && n != 0 {"))
        .isEqualTo(chains);
  }

  @Test
  void aLoopThatEndsWithItsInputBecomesWhileLet() {
    String flat =
        flattened(
                "2021",
                "",
                """
                fn run(words: &[&str]) -> i32 {
                    let mut t = 0;
                    let mut all = words.to_vec();
                    loop {
                        if let Some(word) = all.pop() {
                            let n = word.len() as i32;
                            WORK
                            WORK
                        } else {
                            t += 100;
                            return t;
                        }
                    }
                }
                """)
            .flat();
    assertThat(flat).contains("while let Some(word) = all.pop() {", "} t += 100; t }");
  }

  @Test
  void theShortBranchesOfAChainExitEarly() {
    String flat =
        flattened(
                "2021",
                "",
                """
                fn run(words: &[&str]) -> i32 {
                    let mut t = 0;
                    for word in words {
                        if *word == "x" {
                            t -= 1;
                        } else if word.len() > 0 {
                            let n = word.len() as i32;
                            WORK
                        }
                    }
                    t
                }
                """)
            .flat();
    assertThat(flat).contains("t -= 1; continue; } if word.is_empty() { continue; } let n");
  }

  @Test
  void aComparisonOfFloatsIsNotTurnedRound() {
    String floats =
        NESTED.replace(
            "if let Ok(n) = word.parse::<i32>() {",
            "let n = word.len() as i32;\n let x = word.parse::<f64>().unwrap_or(f64::NAN);\n if x > 0.5 {\n t += 1;");
    assertThat(flattened("2021", "", floats).flat()).contains("if x > 0.5 {").doesNotContain("<=");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Loud(word.len() as i32).get()", "peek!(word.len() as i32)"})
  void aGuardInTheConditionStillLivesThroughTheBlock(String value) {
    String guarded =
        """
        macro_rules! peek { ($n:expr) => { Loud($n).get() }; }
        struct Loud(i32);
        impl Drop for Loud { fn drop(&mut self) { println!("drop"); } }
        impl Loud { fn get(&self) -> Option<i32> { Some(self.0) } }
        """
            + NESTED.replace("Ok(n) = word.parse::<i32>()", "Some(n) = " + value);
    assertThat(flattened("2021", "", guarded).flat())
        .contains("if let Some(n) = " + value + " { if n == 0 { continue; }");
  }

  @Test
  void aConditionOfManyLinesIsNotTurnedRound() {
    String flat = flattened("2021", "", NESTED.replace("if n != 0 {", "if n\n!=\n0\n+ 0 {")).flat();

    assertThat(flat).contains("if n != 0 + 0 {");
  }

  @Test
  void aConditionThatItsCommentSpellsOutIsNotTurnedRound() {
    String described =
        NESTED.replace("if n != 0 {", "// If it is not zero, count it.\nif n != 0 {");
    assertThat(flattened("2021", "", described).flat()).contains("count it. if n != 0 {");
  }

  private static final String UNWRAPS =
      """
      fn run(words: &[&str]) -> Option<i32> {
          let mut t = 0;
          for word in words {
              let n = match word.parse::<i32>() {
                  Ok(number) => number,
                  Err(_) => continue,
              };
              let first = if let Some(letter) = word.chars().next() {
                  letter
              } else {
                  return None;
              };
              t += first as i32;
              WORK
              WORK
          }
          Some(t)
      }
      """;

  @Test
  void branchesThatOnlyUnwrapBecomeLetElseOrAQuestionMark() {
    assertThat(flattened("2021", "", UNWRAPS).flat())
        .contains(
            "let Ok(n) = word.parse::<i32>() else { continue; };",
            "let first = word.chars().next()?;");
  }

  @Test
  void anOldRustGetsOnlyTheQuestionMark() {
    assertThat(flattened("2021", "rust-version = \"1.60\"", UNWRAPS).flat())
        .contains("Err(_) => continue", "let first = word.chars().next()?;");
  }

  @Test
  void anErrorThatIsLoudWhenDroppedOutlivesItsArm() {
    String loud =
        """
        struct Loud;
        impl Drop for Loud { fn drop(&mut self) { println!("drop"); } }
        fn read(word: &str) -> Result<i32, Loud> { word.parse().map_err(|_| Loud) }
        """
            + UNWRAPS
                .replace("word.parse::<i32>()", "read(word)")
                .replace("=> continue,", "=> { println!(\"skip\"); continue }");
    assertThat(flattened("2021", "", loud).flat()).contains("let n = match read(word)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          if let Ok(n) = word.parse::<i32>() { | if let Err(_) = word.parse::<u8>() { let n = 3;
          if n != 0 {                          | if n != 0 && t != 5 {
          if n != 0 {                          | if n > 0 {
          """)
  void someConditionsReadWorseTurnedRound(String plain, String kept) {
    assertThat(flattened("2021", "", NESTED.replace(plain, kept)).flat()).contains(kept);
  }

  @Test
  void oneShortStatementGetsNoGuard() {
    String function =
        """
        fn run(words: &[&str]) -> i32 {
            let mut t = 0;
            for word in words {
                let n = word.len() as i32;
                WORK
                WORK
                if let Ok(m) = word.parse::<i32>() {
                    if m > 9 {
                        if t > 2 { t += m; } else { t -= m; }
                    } else {
                        break;
                    }
                }
            }
            t
        }
        """;
    assertThat(flattened("2021", "", function).flat()).contains("if let Ok(m)");
    assertThat(flattened("2021", "", function.replace("if m > 9", "WORK\nif m > 9")).flat())
        .contains("let Ok(m) = word.parse::<i32>() else {");
  }
}
