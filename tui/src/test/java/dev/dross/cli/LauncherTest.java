package dev.dross.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.testing.Folder;
import dev.dross.testing.Pty;
import dev.dross.testing.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real launcher, in a real shell and a real pseudo-terminal. */
class LauncherTest {
  private static final String EXPLORE =
      "before=$(stty -g); dross explore; echo \"exit $? restored $([ \"$before\" = \"$(stty -g)\" ] && echo yes)\"\n";

  @TempDir Path temp;
  private Folder ledger;

  @BeforeEach
  void copyTheDemo() {
    ledger = Folder.ledger(temp.resolve("à b"));
  }

  @Test
  void worksThroughASymlinkInAnyLocaleWithoutAWarning() {
    ledger.write("src/größe.rs", "fn unused() {}\n").shell("dross --version").ok();
    Result result =
        ledger.shell(
            "ln -s \"$(command -v dross)\" ../link; env -u JAVA_HOME -u LC_ALL LANG=C ../link analyze");
    assertThat(result.ok()).isEqualTo(ledger.dross("analyze").ok()).contains("src/größe.rs");
    assertThat(result.err()).isEmpty();
  }

  @Test
  void aClosedPipeIsSilentAndAFullDiskIsNot() {
    ledger.shell("dross --version").ok();
    assertThat(ledger.shell("set -o pipefail; dross analyze | true"))
        .isEqualTo(new Result(0, "", ""));
    assertThat(ledger.shell("dross analyze > /dev/full").failed(3))
        .contains("cannot write the output");
  }

  @Test
  void thePrebuiltParserGivesTheSameSnapshot() {
    assertThat(ledger.shell("DROSS_PARSER=prebuilt dross --version").ok()).contains("prebuilt");
    assertThat(ledger.shell("DROSS_PARSER=prebuilt dross analyze").ok())
        .isEqualTo(ledger.dross("analyze").ok());
  }

  @Test
  void takesKeysAndResizesAndRestoresTheTerminalOnQuit() throws IOException {
    try (Pty pty = new Pty(ledger)) {
      pty.type(EXPLORE).await("pub fn read_statement").type("/render\r").await("pub fn render");
      pty.resize(30, 8).await("too small").resize(120, 36).await("pub fn render");
      pty.type("y").await("Copied").type("q").await("exit 0 restored yes");
      assertThat(pty.received())
          .contains(
              "\033]52;c;"
                  + Base64.getEncoder().encodeToString("src/report/monthly.rs:8".getBytes(UTF_8)));
      assertScreenLeft(pty);
    }
  }

  @Test
  void restoresTheTerminalOnSigterm() throws IOException {
    try (Pty pty = new Pty(ledger)) {
      pty.type(EXPLORE).await("pub fn read_statement").job().destroy();
      assertScreenLeft(pty.await("exit 143 restored yes"));
    }
  }

  @Test
  void restoresTheTerminalWhenLoadingFails() throws IOException {
    try (Pty pty = new Pty(new Folder(temp.resolve("empty")).write("notes.txt", ""))) {
      assertThat(pty.type(EXPLORE).await("exit 2 restored yes").text()).contains("no Rust files");
      assertScreenLeft(pty);
    }
  }

  @Test
  void suspendsAndLendsTheTerminalToAnEditor() throws IOException {
    ledger.write(
        "editor.sh", "printf 'editing %s: ' \"$1\"; read -r text; echo \"$text\" >> \"$2\"\n");
    try (Pty pty = new Pty(ledger)) {
      pty.type("EDITOR='sh editor.sh' dross\n")
          .await("pub fn read_statement")
          .type("\032")
          .await("Stopped");
      pty.type("fg\n")
          .await("pub fn read_statement")
          .type("e")
          .await("editing +9:")
          .type("fn unused() {}\n")
          .await("hotspots →");
      assertThat(ledger.read("src/import/csv.rs")).endsWith("fn unused() {}\n");
    }
  }

  @Test
  void endsWhenTheTerminalCloses() throws Exception {
    ProcessHandle dross;
    try (Pty pty = new Pty(ledger)) {
      dross = pty.type("dross\n").await("pub fn read_statement").job();
    }
    assertThat(dross.onExit().get(1, TimeUnit.MINUTES).isAlive()).isFalse();
  }

  @Test
  void analyzePrintsASummaryOnATerminal() throws IOException {
    try (Pty pty = new Pty(ledger)) {
      assertThat(pty.type("dross analyze --top 1\n").await("more: dross heatmap").text())
          .contains("Significant structural issues")
          .doesNotContain("schema");
    }
  }

  private static void assertScreenLeft(Pty pty) {
    assertThat(pty.received().substring(pty.received().lastIndexOf("\033[?1049h")))
        .contains("\033[?1049l", "\033[?25h", "\033[?1000l", "\033[?2004l");
  }
}
