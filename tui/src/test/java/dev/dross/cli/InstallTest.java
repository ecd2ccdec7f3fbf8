package dev.dross.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.dross.engine.store.Folders;
import dev.dross.testing.Folder;
import dev.dross.testing.Pty;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
                  .shell(
                      bare
                          + "_JAVA_OPTIONS=-Xlog:class+load dross policy | grep ' picocli.CommandLine '")
                  .ok())
          .contains("source: shared objects file");
      assertThat(
              ledger
                  .shell("echo '" + Folder.MCP_GREETING + "' | " + bare + "dross mcp --stdio")
                  .ok())
          .contains("serverInfo");
      assertThat(ledger.read("../à b/share/man/man1/dross-skelebuild-add.1"))
          .contains(".SH OPTIONS", "\\-\\-strict");
      assertEveryJarIsLicensed(temp.resolve("à b/lib/dross"));
      // jtreesitter on the trimmed runtime: as the parser, and for a pack's queries.
      ledger.dross("lint", "new", "mine").ok();
      assertThat(ledger.shell(bare + "DROSS_PARSER=prebuilt dross lint test").ok())
          .contains("passed  mine");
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          left-pad-extra  MIT  2020 A | left-pad-1.0.jar is not listed
          left  MIT  2020 A           | left-pad-1.0.jar is not listed
          left-pad  MIT               | left-pad-1.0.jar needs a copyright holder
          left-pad  Mine  2020 A      | SPDX has no licence `Mine`
          """)
  void aJarWithoutItsLicenceFailsTheBuild(String row, String error, @TempDir Path temp)
      throws IOException {
    Path jars = Files.createDirectory(temp.resolve("lib"));
    zip(jars.resolve("left-pad-1.0.jar"), "Pad.class", "");
    Path spdx = temp.resolve("spdx.jar");
    zip(spdx, "resources/stdlicenses/MIT.json", "{\"licenseText\": \"Terms.\"}");
    Path list = Files.writeString(temp.resolve("list"), "Jar  Licence  Copyright\n" + row);
    String[] arguments =
        Stream.of(jars, temp.resolve("out"), list, spdx).map(Path::toString).toArray(String[]::new);
    assertThatIllegalStateException()
        .isThrownBy(() -> Notices.main(arguments))
        .withMessageContaining(error);
  }

  private static void assertEveryJarIsLicensed(Path home) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    for (String jar : Folders.names(home.resolve("app/lib"))) {
      if (jar.startsWith("dross-skelebuild")) {
        continue;
      }
      Path folder = home.resolve("share/licenses/" + jar.replace(".jar", ""));
      StringBuilder text = new StringBuilder();
      for (String file : Folders.names(folder)) {
        text.append(Files.readString(folder.resolve(file)));
      }
      texts.put(jar.replaceFirst("-\\d.*", ""), text.toString().replaceAll("\\s+", " "));
    }
    // A licence's disclaimer comes at its end, and is not in a note that only points to the
    // licence.
    assertThat(texts)
        .allSatisfy(
            (jar, text) ->
                assertThat(text)
                    .as(jar)
                    .containsAnyOf(
                        "END OF TERMS AND CONDITIONS",
                        "DEALINGS IN THE SOFTWARE",
                        "POSSIBILITY OF SUCH DAMAGE")
                    .doesNotContain("<copyright holders>", "<owner>", "<COPYRIGHT HOLDER>"));
    assertThat(texts.get("jtreesitter")).contains("Copyright (c) 2024 tree-sitter contributors");
    assertThat(texts.get("dross-engine")).contains("Max Brunsfeld", "Maxim Sokolov", "Unicode");
    assertThat(texts.get("lanterna"))
        .contains("GNU LESSER GENERAL PUBLIC LICENSE", "GNU GENERAL PUBLIC LICENSE");
  }

  private static void zip(Path file, String entry, String content) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(file, Map.of("create", true))) {
      Path inside = zip.getPath("/", entry);
      Files.createDirectories(inside.getParent());
      Files.writeString(inside, content);
    }
  }
}
