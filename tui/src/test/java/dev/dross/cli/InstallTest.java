package dev.dross.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.store.Folders;
import dev.dross.testing.Folder;
import dev.dross.testing.Pty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallTest {
  @Test
  void runsFromAnotherFolderReadOnlyWithNoJavaAndNoCheckout(@TempDir Path temp) throws IOException {
    Folder ledger = Folder.ledger(temp);
    ledger
        .shell(
            "git init -q && git add -A && git commit -qm one && dross install --prefix ../first && mv ../first '../à b' && chmod -R a-w '../à b'")
        .ok();
    ledger
        .shell("mkdir ../path && ln -s ../à\\ b/bin/dross $(command -v readlink locale) ../path")
        .ok();
    String bare =
        "env -i TERM=xterm LANG=C.UTF-8 HOME=" + temp + " PATH=" + temp.resolve("path") + " ";
    try (Pty pty = new Pty(ledger)) {
      pty.type(bare + "dross; echo exit $?\n")
          .await("pub fn read_statement")
          .type("q")
          .await("exit 0");
      // AOTMode=on fails unless the class cache still fits after the move.
      assertThat(ledger.shell(bare + "JAVA_TOOL_OPTIONS=-XX:AOTMode=on dross diff --git HEAD").ok())
          .contains("converged");
      assertThat(
              ledger
                  .shell("echo '" + Folder.MCP_GREETING + "' | " + bare + "dross mcp --stdio")
                  .ok())
          .contains("serverInfo");
      assertThat(ledger.read("../à b/share/man/man1/dross-skelebuild-add.1"))
          .contains(".SH OPTIONS", "\\-\\-strict");
      Path home = temp.resolve("à b/lib/dross");
      List<String> credited =
          Files.readAllLines(home.resolve("share/licenses/THIRD-PARTY.txt")).stream()
              .dropWhile(line -> !line.startsWith("Jar "))
              .map(line -> line.split(" ", 2)[0])
              .filter(name -> !name.isEmpty())
              .toList();
      assertThat(Folders.names(home.resolve("app/lib")))
          .allMatch(jar -> jar.startsWith("dross-") || credited.stream().anyMatch(jar::startsWith));
    } finally {
      ledger.shell("chmod -R u+w '../à b'").ok();
    }
  }

  @Test
  void bashCompletesCommandsAndTheirOptions(@TempDir Path temp) {
    String script = new Folder(temp).dross("completions", "bash").ok();
    assertThat(
            new Folder(temp)
                .write("complete.bash", script)
                .shell(
                    """
        source complete.bash
        offer() { COMP_LINE="$*" COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)); _complete_dross; echo "${COMPREPLY[@]}"; }
        offer dross heat; offer dross skelebuild add --stri""")
                .ok())
        .isEqualTo("heatmap\n--strict\n");
  }
}
