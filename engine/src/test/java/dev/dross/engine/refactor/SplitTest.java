package dev.dross.engine.refactor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SplitTest {
  /** Lines that are tangled enough to be worth a helper. {@code ACT} is what they do in the end. */
  private static final String KNOT =
      """
      for row in rows {
          if *row > 2 {
              if row % 2 == 0 {
                  if row % 3 == 0 {
                      ACT;
                  } else if row % 5 == 0 && *row > 7 {
                      continue;
                  } else {
                      ACT;
                  }
              }
          }
      }
      """;

  @TempDir Path temp;

  private String split(String text) {
    return Program.of(temp, "2021", "", text).restructured(text).flat();
  }

  @Test
  void aValueThatStartsFurtherUpIsReturnedAndNotFilled() {
    String text =
        """
        fn main() {
            let rows = &[4, 6, 10, 12];
            let mut even_rows = Vec::new();
            println!("== all");
            let mut count = rows.len();
            if count > 1 && count < 9 { if count != 3 { count += 1; } }
            println!("{count}");

        %s    println!("{even_rows:?} {count}");
        }
        """
            .formatted(KNOT.replace("ACT", "even_rows.push(*row)"));
    assertThat(split(text))
        .contains(
            "let even_rows = collect_even_rows(rows);",
            "-> Vec<i32> { let mut even_rows = Vec::new(); for row")
        .containsOnlyOnce("Vec::new()");
  }

  @Test
  void aMethodReadsItsOwnField() {
    String text =
        """
        struct Table { rows: &'static [i32], title: u8 }
        impl Table {
            fn print(&self) {
                let rows = self.rows;
                println!("== all");
                let count = rows.len();
                let twice = if count > 1 && count < 9 { if count == 3 { 0 } else { count * 2 } } else { 1 };
                println!("{count} {twice}");

        %s
                println!("{rows:?}");
            }
        }
        fn main() { Table { rows: &[4, 6, 10, 12], title: 1 }.print(); }
        """
            .formatted(KNOT.replace("ACT", "println!(\"{} {row}\", self.title)"));
    assertThat(split(text))
        .contains("self.print_rows();", "fn print_rows(&self) { let rows = self.rows; for row");
  }

  @Test
  void aCommentThatPointsOutsideKeepsItsCodeInPlace() {
    String text =
        """
        fn main() {
            let rows = &[4, 6, 10, 12];
            println!("== all");
            let mut count = rows.len();
            if count > 1 && count < 9 { if count != 3 { count += 1; } }
            println!("{count}");

            // COMMENT
            let mut even_rows = Vec::new();
        %s
            println!("{even_rows:?} {count}");
        }
        """
            .formatted(KNOT.replace("ACT", "even_rows.push(*row)"));
    assertThat(split(text.replace("COMMENT", "Zero is no row."))).contains("fn collect_even_rows");
    assertThat(split(text.replace("COMMENT", "The count above is not zero.")))
        .doesNotContain("fn collect_even_rows");
    assertThat(split(text.replace("COMMENT", "Manually inlined, for speed.")))
        .doesNotContain("fn collect_even_rows");
  }

  @Test
  void aDoubtfulHelperIsOfferedOnlyWhileThePlanGainsTooLittle() {
    String function =
        """
        fn NAME(rows: &[i32]) {
            let mut count = rows.len();
            if count > 2 && count < 8 { if count != 4 { count += 1; } else { count += 2; } }
            println!("{count}");

            let mut RESULT = Vec::new();
        %s    println!("{RESULT:?} {count}");
        }
        """
            .formatted(
                // Nothing in it can be flattened, which would gain enough too.
                KNOT.replace("ACT", "RESULT.push(*row)")
                    .replaceAll("(?m)^( {4,12}})$", "$1 let _ = row;"));
    // A name with one short noun says little.
    String doubtful = function.replace("NAME", "vague").replace("RESULT", "hits");
    // The other is no copy of it, or the two would be merged.
    String sure =
        function
            .replace("NAME", "clear")
            .replace("RESULT", "even_rows")
            .replace("row %", "row.abs() %")
            .replace("let _ = row", "let _ = row.pow(2)");
    String main = "fn main() { println!(\"== all\"); vague(&[6]); CALL }\n";

    assertThat(split(doubtful + main.replace("CALL", ""))).contains("fn collect_hits");
    assertThat(split(doubtful + sure + main.replace("CALL", "clear(&[6]);")))
        .contains("fn collect_even_rows")
        .doesNotContain("fn collect_hits");
  }

  /** Two long arms. The second takes {@code MORE} as further inputs. */
  private static final String ARMS =
      """
      enum Style { Table, Outline }
      fn print_report(style: Style, rows: &[i32], [a, b, c, d, e]: [i32; 5]) {
          match style {
              Style::Table => {
      %s        }
              Style::Outline => {
      %s        }
          }
          println!("{:?}", [a, b, c, d, e]);
      }
      fn main() {
          println!("== all");
          print_report(Style::Table, &[6, 10], [1; 5]);
          print_report(Style::Outline, &[6, 10], [1; 5]);
      }
      """
          .formatted(
              KNOT.replace("ACT", "println!(\"{row}\")"),
              KNOT.replace("ACT", "println!(\"{}\", row + MORE)").replace("row %", "row.abs() %"));

  @Test
  void twinsAreExtractedTogetherOrNotAtAll() {
    assertThat(split(ARMS.replace("MORE", "a")))
        .contains("fn print_table_report", "fn print_outline_report");
    assertThat(split(ARMS.replace("MORE", "a + b + c + d + e")))
        .doesNotContain("fn print_table_report");
  }

  @Test
  void aCommentOnAWholeParagraphStaysWithWhatIsLeftOfIt() {
    String text =
        """
        fn main() {
            let rows = &[4, 6, 10, 12];
            println!("== all");
            let mut count = rows.len();
            if count > 1 && count < 9 { if count != 3 { count += 1; } }

            // Show the even rows.
            let mut even_rows = Vec::new();
        %s    println!("{even_rows:?} {count}");
        }
        """
            .formatted(KNOT.replace("ACT", "even_rows.push(*row)"));
    assertThat(split(text))
        .contains("// Show the even rows. let even_rows = collect_even_rows(rows);");
  }

  @Test
  void aVariableThatIsOnlySetIsNotHandedToAHelper() {
    String text =
        """
        fn main() {
            let rows = &[4, 6, 10, 12];
            let mut last = String::new();
            println!("== all {last}");
            let count = rows.len();
            let twice = if count > 1 && count < 9 { if count == 3 { 0 } else { count * 2 } } else { 1 };
            println!("{count} {twice}");
            // Pick the even row.
        %s
            println!("{last} {count}");
        }
        """;
    assertThat(split(text.formatted(KNOT.replace("ACT", "last.push_str(&row.to_string())"))))
        .contains("last: &mut String");
    assertThat(split(text.formatted(KNOT.replace("ACT", "last = row.to_string()"))))
        .doesNotContain("last: &mut String");
  }
}
