package dev.dross.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.testing.Folder;
import dev.dross.testing.Result;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** An edit can break code that the usual build of its own package never compiles. */
class OtherBuildsTest {
  private static final String SHARED =
      "pub(crate) fn size(text: &String) -> usize {\n    text.len()\n}\n";
  private static final String NEEDS_THE_OLD_TYPE =
      "pub const F: fn(&String) -> usize = both::size;\n";

  @TempDir Path temp;

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
      #[path = "../../wide/src/both.rs"] mod both; § true
      mod both { include!("../../wide/src/both.rs"); } § true
      mod both { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/../wide/src/both.rs")); } § false
      #[path = "../../wide/src"] mod theirs { pub(crate) mod both; } use theirs::both; § true
      mod both; § true
      """)
  void aFileThatTwoPackagesCompileIsGatedOnBoth(String inclusion, boolean sameWorkspace) {
    Folder both = twoPackages(inclusion + "\n" + NEEDS_THE_OLD_TYPE, sameWorkspace);
    if (inclusion.equals("mod both;")) {
      both.shell("ln -s ../../wide/src/both.rs narrow/src/both.rs").ok();
    }
    JsonNode result = applyFirst(both, "wide");
    assertThat(result.path("status").asString()).isEqualTo("rejected");
    assertThat(result.path("reason").asString()).contains("E0308", "both::size");
    assertThat(both.read("wide/src/both.rs")).isEqualTo(SHARED);
  }

  @Test
  void aSharedFileIsFixedWhereBothStillBuild() {
    Folder both =
        twoPackages(
            "#[path = \"../../wide/src/both.rs\"] mod both;\npub fn one(text: String) -> usize { both::size(&text) }\n",
            true);
    assertThat(applyFirst(both, "wide").path("status").asString()).isEqualTo("applied");
  }

  @Test
  void aFileThatAnotherPlatformIncludesIsLeftAlone() {
    Folder both =
        twoPackages("#[cfg(windows)]\n#[path = \"../../wide/src/both.rs\"]\nmod both;\n", true);
    JsonNode result = applyFirst(both, "wide");
    assertThat(result.path("status").asString()).isEqualTo("unsupported");
    assertThat(result.path("reason").asString())
        .contains("narrow/Cargo.toml includes this file too");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
      feature = "extra" § cargo check --all-features
      not(feature = "usual") § cargo check --no-default-features
      """)
  void evenANamedFixMustBuildUnderOtherFeatures(String condition, String command) {
    Folder demo = withFeatures("#[cfg(" + condition + ")]\n" + NEEDS_THE_OLD_TYPE);
    assertThat(demo.dross("improve", "--apply").ok()).contains("No candidate is queued");
    assertThat(applyFirst(demo, ".").path("reason").asString())
        .startsWith(command)
        .contains("E0308");
    demo.write("dross.toml", "[gates]\nother_features = false\n");
    assertThat(applyFirst(demo, ".").path("status").asString()).isEqualTo("applied");
  }

  @Test
  void featuresThatExcludeEachOtherAreAWarningAndNoObstacle() {
    Folder demo =
        withFeatures(
            "#[cfg(all(feature = \"extra\", feature = \"usual\"))]\ncompile_error!(\"choose one\");\n");
    Result result = demo.dross("improve", "--apply");
    assertThat(result.ok()).contains("1 of 1 landed");
    assertThat(result.err()).contains("`cargo check --all-features` fails before any change");
  }

  private Folder withFeatures(String more) {
    Folder demo =
        Folder.crate(
                temp.resolve("demo"),
                "mod both;\npub fn api(text: String) -> usize { both::size(&text) }\n" + more)
            .write("src/both.rs", SHARED);
    return demo.write(
        "Cargo.toml",
        demo.read("Cargo.toml") + "[features]\ndefault = [\"usual\"]\nusual = []\nextra = []\n");
  }

  /** Neither depends on the other. */
  private Folder twoPackages(String narrow, boolean sameWorkspace) {
    String manifest = "[package]\nname = \"%s\"\nversion = \"0.1.0\"\nedition = \"2021\"\n";
    Folder both =
        new Folder(temp.resolve("both"))
            .write(
                "Cargo.toml",
                "[workspace]\nresolver = \"2\"\nmembers = [\"wide\""
                    + (sameWorkspace ? ", \"narrow\"]\n" : "]\n"))
            .write("wide/Cargo.toml", manifest.formatted("wide"))
            .write(
                "wide/src/lib.rs",
                "mod both;\npub fn api(text: String) -> usize { both::size(&text) }\n")
            .write("wide/src/both.rs", SHARED)
            .write(
                "narrow/Cargo.toml",
                manifest.formatted("narrow") + (sameWorkspace ? "" : "[workspace]\n"))
            .write("narrow/src/lib.rs", narrow);
    both.shell("git init -q").ok();
    return both;
  }

  private static JsonNode applyFirst(Folder folder, String path) {
    String id = folder.dross("plan", path, "--json").json().at("/candidates/0/id").asString();
    return folder
        .dross("apply-plan", "latest", "--candidate", id, "--apply", "--json")
        .json()
        .at("/results/0");
  }
}
