package dev.dross.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.testing.Fixable;
import dev.dross.testing.Folder;
import dev.dross.testing.Result;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The scratch copy builds what the real tree builds, and cannot change it. */
class ScratchTest {
  private static final String RUNS_A_SCRIPT =
      """
      fn main() {
          let mut shell = std::process::Command::new("sh");
          assert!(shell.args(["-ex", "build.sh"]).status().unwrap().success());
      }
      """;
  private static final String COMMIT = "git init -qb main && git add -A && git commit -qm one";

  private final Map<String, String> environment = Folder.environment();
  private Folder work;
  private Folder demo;
  private Folder aboveTheCache;

  @BeforeEach
  void writeTheCrate(@TempDir Path temp) throws IOException {
    work = new Folder(temp.toRealPath().resolve("work"));
    demo = Fixable.in(work.path());
    aboveTheCache = new Folder(temp.toRealPath().resolve("elsewhere")).write("notes", "");
    environment.put("DROSS_CACHE_DIR", aboveTheCache.path().resolve("cache").toString());
  }

  @Test
  void linksAndPathsThatLeaveTheRootAreFollowed() {
    work.write("shared.rs", "pub const A: u8 = 1;\n")
        .write("common/mod.rs", "pub const B: &str = include_str!(\"../beside.txt\");\n")
        .write("beside.txt", "b")
        .write("far/named.rs", "pub mod child;\npub const C: &str = include_str!(\"c.txt\");\n")
        .write("far/child.rs", "")
        .write("far/c.txt", "c")
        .write("real data/d.txt", "d")
        .write("e.txt", "e")
        .write("schema/f.txt", "f");
    demo.write(
            "src/lib.rs",
            Fixable.LIBRARY
                + """
                pub mod common;
                #[path = "../../far/named.rs"]
                pub mod named;
                pub mod shared;
                pub const D: &str = include_str!("../../linked data/d.txt");
                pub const E: &str = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/../e.txt"));
                """)
        .write(
            "build.rs",
            """
            fn main() {
                let here = std::env::current_dir().unwrap();
                assert!(here.parent().unwrap().join("schema").join("f.txt").exists());
            }
            """)
        .shell(
            """
            ln -s ../../shared.rs src/shared.rs && ln -s "$PWD/../common" src/common
            ln -s 'real data' '../linked data' && ln -s loop loop && ln -s .. up""")
        .ok();
    assertThat(status("--apply")).isEqualTo("applied");
  }

  @Test
  void nothingIsWrittenThroughALink() {
    work.write("one.txt", "mine").write("assets/two.txt", "mine");
    Folder.crate(work.path().resolve("beside"), "").replace("Cargo.toml", "demo", "beside");
    demo.replace(
        "Cargo.toml", "[workspace]", "[dependencies]\nbeside.path = '../beside'\n[workspace]");
    demo.write("node_modules/three.txt", "mine");
    onBuild(
        """
        for file in relative absolute assets/two.txt node_modules/three.txt; do
          [ -s $file ]; echo spoilt > $file
        done
        echo spoilt | tee dangling assets/new ../beside/new
        """);
    demo.shell(
            """
            ln -s ../one.txt relative && ln -s "$PWD/../one.txt" absolute
            ln -s "$PWD/../assets" assets && ln -s "$PWD/../absent" dangling""")
        .ok();
    String contents = "find . -name .dross -prune -o -type f -exec cksum {} + | sort";
    String before = work.shell(contents).ok();
    assertThat(status()).isEqualTo("reviewed");
    assertThat(work.shell(contents).ok()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"demo", "linked", "outer/inner"})
  void gitAnswersAsInTheRealTreeAndCannotChangeIt(String checkout) {
    String answers = work.path().resolve("answers").toString();
    String ask =
        "git status -s target; git rev-parse HEAD; git describe; cat \"$(git rev-parse --git-dir)/HEAD\"";
    onBuild(
        """
        if [ ! -e %1$s ]; then
          (%2$s) > %1$s
          touch litter; git add litter; git commit -qm spoilt; git tag spoilt; git rm -q litter
          git gc -q --prune=now
        fi
        """
            .formatted(answers, ask));
    aboveTheCache.shell(COMMIT).ok();
    demo.shell(COMMIT + " && git tag -am one v1 && git worktree add -q ../linked").ok();
    work.shell(
            "git init -q outer && git -C outer -c protocol.file.allow=always submodule add -q \"$PWD/demo\" inner")
        .ok();
    Folder tree = new Folder(work.path().resolve(checkout));
    // As in a hook.
    environment.put("GIT_DIR", tree.shell("git rev-parse --absolute-git-dir").ok().strip());
    environment.put("GIT_INDEX_FILE", environment.get("GIT_DIR") + "/index");
    String contents =
        "find demo linked outer -name .dross -prune -o -type f -exec cksum {} + | sort";
    String before = work.shell(contents).ok();

    tree.in(environment, "improve").ok();

    assertThat(work.read("answers")).contains("v1").isEqualTo(tree.shell(ask).ok());
    assertThat(work.shell(contents).ok()).isEqualTo(before);
  }

  @Test
  void cargoSeesTheSettingsAboveTheRootAndNotThoseAboveTheCache() {
    work.write("tools/version.txt", "1")
        .write(
            ".cargo/config.toml",
            """
            [env]
            VERSION_FILE = { value = "tools/version.txt", relative = true }
            [build]
            target-dir = "built"
            """);
    aboveTheCache
        .write(".cargo/config.toml", "[env]\nSTRAY = \"1\"\n")
        .write("Cargo.toml", "[workspace]\n")
        .write("clippy.toml", "no-such-key = 1\n")
        .write("rust-toolchain", "no-such-toolchain\n")
        .shell(COMMIT)
        .ok();
    demo.replace("Cargo.toml", "[workspace]\n", "");
    onBuild(
        "[ -s \"$VERSION_FILE\" ]\n[ -z \"$STRAY\" ]\nif git rev-parse HEAD; then exit 1; fi\n");
    assertThat(status("--apply", Fixable.eval(demo, true, "cargo check"))).isEqualTo("applied");
    assertThat(work.path().resolve("built")).doesNotExist();
  }

  @Test
  void theFoldersRustupOverrideHolds() {
    String home = work.path().resolve("rustup").toString();
    demo.shell(
            """
            sysroot=$(rustc --print sysroot); unset RUSTUP_TOOLCHAIN; export RUSTUP_HOME=%s
            rustup toolchain link usual "$sysroot" && rustup toolchain link chosen "$sysroot" &&
            rustup default usual && rustup override set chosen"""
                .formatted(home))
        .ok();
    environment.put("RUSTUP_HOME", home);
    environment.remove("RUSTUP_TOOLCHAIN");
    onBuild("[ \"$RUSTUP_TOOLCHAIN\" = chosen ]\n");
    String settings = work.read("rustup/settings.toml");
    assertThat(status("--apply")).isEqualTo("applied");
    assertThat(work.read("rustup/settings.toml")).isEqualTo(settings);
  }

  @Test
  void testsFindTargetAndTheUsersOwnIsLeftAlone() {
    demo.write("src/main.rs", "fn main() {}\n")
        .write(
            "tests/finds.rs",
            """
            #[test]
            fn finds() {
                let package = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
                assert!(package.join("target/debug/demo").exists());
                let exe = std::env::current_exe().unwrap();
                assert_eq!(exe.ancestors().nth(4), Some(package));
            }
            """);
    Result result = demo.in(environment, "improve", "--apply", "--test");
    assertThat(result.ok() + result.err()).contains("applied", "may need target/");
    assertThat(demo.path().resolve("target")).doesNotExist();
  }

  @Test
  void aTestThatFailsInTheRealTreeForAnotherReasonRollsBack() {
    demo.write(
        "tests/place.rs",
        """
        #[test]
        fn is_in_the_copy() {
            assert!(env!("CARGO_MANIFEST_DIR").contains("elsewhere"));
        }
        """);
    // The second time, each tree finds the other's binaries already built.
    assertThat(status("--apply", "--test")).isEqualTo("rolled-back");
    assertThat(status("--apply", "--test")).isEqualTo("rolled-back");
  }

  @Test
  void eachTreeBuildsItsOwnPackagesAndADependencyIsBuiltOnce() {
    String note = "echo \"$CARGO_PKG_NAME $PWD\" >> " + work.path().resolve("builds") + "\n";
    Folder dependency = Folder.crate(work.path().resolve("dependency"), "");
    dependency.replace("Cargo.toml", "demo", "fetched");
    dependency.write("build.rs", RUNS_A_SCRIPT).write("build.sh", note).shell(COMMIT).ok();
    demo.replace(
        "Cargo.toml",
        "[workspace]",
        "[dependencies]\nfetched.git = 'file://" + dependency.path() + "'\n[workspace]");
    onBuild(note);
    environment.put("CARGO_HOME", work.path().resolve("cargo").toString());
    environment.remove("CARGO_NET_OFFLINE");
    assertThat(status("--apply")).isEqualTo("applied");
    assertThat(work.read("builds").lines())
        .contains("demo " + demo.path())
        .filteredOn(line -> line.startsWith("fetched"))
        .hasSize(1);
  }

  @Test
  void whatTheCopyLacksIsNotBlamedOnTheProject() throws IOException {
    work.write("huge/mod.rs", "");
    try (RandomAccessFile sparse = new RandomAccessFile(work.path() + "/huge/data", "rw")) {
      sparse.setLength(3_000_000_000L);
    }
    demo.write("src/lib.rs", Fixable.LIBRARY + "pub mod huge;\n")
        .shell("ln -s ../../huge src/huge")
        .ok();
    work.write("hidden.txt", "");
    assertThat(demo.in(environment, "improve").failed(3))
        .contains("the scratch copy lacks", "src/huge", "more than 2 GB")
        .doesNotContain("the project does not compile");

    demo.write("src/lib.rs", Fixable.LIBRARY);
    onBuild("[ -e \"$(dirname \"$PWD\")/hidden.txt\" ]\n");
    assertThat(demo.in(environment, "improve").failed(1))
        .contains("the scratch copy lacks something")
        .doesNotContain("the project does not compile");

    onBuild("");
    demo.write("src/lib.rs", Fixable.LIBRARY + "pub mod nowhere;\n");
    assertThat(demo.in(environment, "improve").failed(1)).contains("the project does not compile");
  }

  private void onBuild(String script) {
    demo.write("build.rs", RUNS_A_SCRIPT).write("build.sh", script);
  }

  private String status(String... flags) {
    String[] arguments = ("improve --json " + String.join(" ", flags)).strip().split(" ", -1);
    Result result = demo.in(environment, arguments);
    return result.json().path("status").asString(result.out());
  }
}
