package dev.dross.testing;

import java.nio.file.Path;

/** A small crate without dependencies, whose one hotspot is a function that can be split. */
public final class Tangled {
  public static final String LIBRARY =
      """
      pub mod other;

      pub fn report(rows: &[i64], limit: i64) -> String {
          let mut large = Vec::new();
          for row in rows {
              if *row > limit {
                  if row % 2 == 0 {
                      large.push(row / 2);
                  } else if row % 3 == 0 {
                      large.push(row / 3);
                  } else {
                      large.push(*row);
                  }
              }
          }
          if large.is_empty() {
              return String::new();
          }
          let mut total = 0;
          for value in &large {
              if *value > 100 {
                  if value % 5 == 0 {
                      total += value / 5;
                  } else if value % 7 == 0 {
                      total -= value;
                  } else {
                      for step in 0..*value {
                          if step % 11 == 0 {
                              total += 1;
                          }
                      }
                  }
              }
          }
          format!("{total} in {}", large.len())
      }
      """;

  /** The same, with variables that suggest no name for a helper. */
  public static final String NAMELESS =
      LIBRARY
          .replace("large", "tmp")
          .replace("total", "acc")
          .replace("row", "x")
          .replace("value", "y");

  private Tangled() {}

  public static Folder in(Path parent) {
    return Folder.crate(parent.resolve("demo"), LIBRARY)
        .write("src/other.rs", "pub fn one() -> u8 {\n    1\n}\n");
  }

  /** The keys that select lines of it in Explore, as far as the prompt for their name. */
  public static String select(int line, int endLine) {
    return "Vg" + "j".repeat(line - 4) + "\r" + "j".repeat(endLine - line) + "\r";
  }
}
