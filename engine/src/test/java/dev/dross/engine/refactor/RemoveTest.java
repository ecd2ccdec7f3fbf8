package dev.dross.engine.refactor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RemoveTest {
  @TempDir Path temp;

  @Test
  void onlyWhatNoConfigurationAndNoTestNamesIsRemoved() {
    String text =
        """
        /// Left over.
        #[inline]
        fn forgotten(n: u32) -> u32 {
            let twice = n * 2;
            twice + 1
        } // It goes too.

        fn for_windows(n: u32) -> u32 {
            let less = n - 1;
            less / 3
        }

        struct Loud;

        fn holds_an_impl() -> u8 {
            impl Drop for Loud {
                fn drop(&mut self) {
                    println!("drop");
                }
            }
            let one = 1;
            one + 1
        }

        fn for_tests() -> String {
            let word = "word";
            word.repeat(2)
        }

        #[allow(dead_code)]
        fn kept_on_purpose() -> bool {
            let all = [1, 2];
            all.is_empty()
        }

        fn main() {
            println!("== all");
            let _loud = Loud;
            #[cfg(windows)]
            for_windows(1);
        }

        #[test]
        fn repeats() {
            assert_eq!(for_tests(), "wordword");
        }
        """;
    assertThat(Program.of(temp, "2021", "", text).restructured(text).text())
        .isEqualTo(text.substring(text.indexOf("fn for_windows")));
  }
}
