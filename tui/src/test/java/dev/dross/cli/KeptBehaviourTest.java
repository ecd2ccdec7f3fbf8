package dev.dross.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.testing.Folder;
import dev.dross.testing.Result;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs programs before and after {@code improve --apply}. */
class KeptBehaviourTest {
  @TempDir Path temp;

  @Test
  void whatLandsUnattendedLeavesTheOutputAsItWas() {
    Folder demo =
        program(
            """
        use anyhow::Result;

        #[derive(Clone)]
        struct Pair(u8, u8);

        impl FromIterator<Pair> for Vec<u8> {
            fn from_iter<I: IntoIterator<Item = Pair>>(pairs: I) -> Self {
                pairs.into_iter().flat_map(|pair| [pair.0, pair.1]).collect()
            }
        }

        fn flat(pairs: &[Pair]) -> usize {
            let bytes = pairs.iter().cloned().collect::<Vec<u8>>();
            bytes.len()
        }

        fn copy(bytes: &[u8]) -> Vec<u8> {
            bytes.iter().cloned().collect::<Vec<u8>>()
        }

        fn settings(name: &str) -> Result<String> {
            let text = std::fs::read_to_string(name)?;
            Ok(text)
        }

        fn rest(all: u8, used: u8) -> Result<u8> {
            let left = all.checked_sub(used).unwrap();
            Ok(left)
        }

        fn main() {
            println!("{} {:?}", flat(&[Pair(1, 2)]), copy(&[3]));
            if let Err(e) = settings("absent") {
                println!("{e}");
            }
            let left = rest(1, 2).unwrap_or_default();
            println!("went on with {left}");
        }
        """);
    Result before = demo.shell("cargo run -q");
    assertThat(before.out()).startsWith("2 [3]\nNo such file");
    assertThat(demo.dross("improve", "--apply").ok()).contains("1 of 1 landed");
    assertThat(demo.read("src/main.rs")).contains("bytes.to_vec()");
    assertThat(demo.shell("cargo run -q"))
        .extracting(Result::code, Result::out)
        .containsExactly(101, before.out());
  }

  @Test
  void everyFormOfContextCompilesAndShowsThePath() {
    Folder demo =
        program(
            """
        use anyhow::Result;
        use std::fs;
        use std::path::{Path, PathBuf};

        struct Store {
            dir: PathBuf,
        }

        impl Store {
            fn wipe(&self) -> Result<()> {
                fs::remove_dir(&self.dir)?;
                Ok(())
            }
        }

        fn spelled_out(path: &std::path::Path) -> Result<usize> {
            Ok(fs::read(path)?.len())
        }

        fn moved(path: PathBuf) -> Result<usize> {
            Ok(fs::read(path)?.len())
        }

        fn generic(path: impl AsRef<Path>) -> Result<usize> {
            Ok(fs::read(path)?.len())
        }

        fn joined(store: &Store) -> Result<usize> {
            Ok(fs::read(store.dir.join("five"))?.len())
        }

        fn unknown(store: &Store) -> Result<usize> {
            Ok(fs::read(&store.dir)?.len() + 1)
        }

        fn main() {
            let store = Store { dir: "one".into() };
            SHOW store.wipe() END
            SHOW spelled_out(Path::new("two")) END
            SHOW moved("three".into()) END
            SHOW generic("four") END
            SHOW joined(&store) END
            SHOW unknown(&store) END
        }
        """
                .replace("SHOW", "if let Err(e) =")
                .replace("END", "{ println!(\"{e:#}\") }"));
    assertThat(demo.dross("improve", "--apply").ok()).contains("6 of 6 landed");
    assertThat(
            demo.shell("cargo run -q")
                .ok()
                .lines()
                .map(line -> line.replaceFirst(": No such file.*", "")))
        .containsExactly(
            "failed to remove one",
            "failed to read two",
            "failed to read three",
            "failed to read four",
            "failed to read one/five",
            "failed to read one");
  }

  private Folder program(String main) {
    return new Folder(temp.resolve("demo"))
        .write(
            "Cargo.toml",
            "[package]\nname = \"demo\"\nversion = \"0.1.0\"\nedition = \"2021\"\n[workspace]\n[dependencies]\nanyhow = \"1\"\n")
        .write("src/main.rs", main);
  }

  @Test
  void anUnwrappedFileCallShowsItsPathAndNotTheVariable(@TempDir Path own) {
    Folder ledger = Folder.ledger(own);
    ledger.dross("improve", "--recipe", "unwrap_to_context", "--apply").ok();
    assertThat(ledger.read("src/import/csv.rs"))
        .contains("format!(\"read_to_string failed on {}\", path.display())");
  }
}
