package dev.dross.skelebuild.session;

import static dev.dross.skelebuild.session.Crate.adding;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.session.Answer;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.Skelebuild;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MaskingTest {
  // In two parts, so that no scanner takes this file for a leak.
  private static final String KEY = "AKIA" + "Q7ZP4M2XW9RT5B3K";
  private static final String SOURCE = "pub const ACCESS: &str = \"" + KEY + "\";\n";

  @TempDir Path root;

  @Test
  void aSecretIsMaskedInEveryKindOfEntryWithAWarning() {
    Crate crate = new Crate(root);
    crate.write("src/lib.rs", SOURCE);
    crate.write("deploy.env", "DB_PASSWORD=h8Kq2vLx93TzWm41\n");
    Answer<Skelebuild.Outcome> answer =
        crate.edit(
            adding("ACCESS")
                .andThen(
                    draft -> {
                      draft.put(draft.file(root.resolve("deploy.env").toString()));
                      draft.inject("The key is " + KEY + ".", 0, Optional.empty());
                    }));
    assertThat(root.resolve("skeleton.md"))
        .content()
        .contains("pub const ACCESS", "DB_PASSWORD=", "[secret]")
        .doesNotContain(KEY, "h8Kq2vLx93TzWm41");
    assertThat(answer.warnings()).hasSize(3).allMatch(warning -> warning.contains("is masked"));
  }

  @Test
  void aSecretThatAChangeRemovesIsMaskedToo() {
    Crate crate = new Crate(root);
    crate.write("src/lib.rs", SOURCE);
    crate.commit("Start");
    crate.write("src/lib.rs", "pub const ACCESS: &str = env!(\"ACCESS\");\n");
    assertThat(crate.after(adding(new Additions.Uncommitted())))
        .contains("-pub const ACCESS", "[secret]")
        .doesNotContain(KEY);
  }

  @Test
  void aSecretIsShownToThoseWhoAsk() {
    Crate crate = new Crate(root);
    crate.write("src/lib.rs", SOURCE);
    assertThat(crate.after(adding("ACCESS").andThen(Draft::showSecrets))).contains(KEY);
    assertThat(crate.after(draft -> draft.build(0))).doesNotContain(KEY);
    assertThat(new Crate(root, Map.of("DROSS_SHOW_SECRETS", "1")).after(draft -> draft.build(0)))
        .contains(KEY);
  }

  @Test
  void aGuessedEncodingIsSaid() throws IOException {
    Crate crate = new Crate(root);
    crate.write("src/lib.rs", "");
    Path notes = Files.write(root.resolve("notes.txt"), "café\n".getBytes(ISO_8859_1));
    assertThat(crate.edit(draft -> draft.put(draft.file(notes.toString()))).warnings())
        .singleElement()
        .asString()
        .startsWith("notes.txt: not UTF-8");
  }

  @Test
  void aPartOfAFileIsMaskedByWhatTheRestOfItShows() {
    Crate crate = new Crate(root);
    String source = "pub const PASSWORD: &str =\n    \"q8Zr2LmX9vTb4KpW7s\";\n";
    String line = "owIBAAKCAQEAx7Kq9LmZp2Vb8Nw3Rt5Yh1Jd6Fg4Sa0Xc7Uo9Ie2Wq8Pl3Mk\n";
    String key =
        "-----BEGIN RSA PRIVATE"
            + " KEY-----\n"
            + IntStream.range(1000, 1012).mapToObj(start -> start + line).collect(joining())
            + "-----END RSA PRIVATE KEY-----\n";
    crate.write("src/lib.rs", source);
    crate.write("id.pem", key);
    crate.commit("Start");
    crate.write("src/lib.rs", source.replace("q8", "q9"));
    crate.write("id.pem", key.replace("1006", "7777"));
    assertThat(
            crate.after(
                adding(new Additions.Uncommitted())
                    .andThen(
                        draft -> {
                          draft.put(draft.range(root.resolve("src/lib.rs") + ":2:2"));
                          draft.put(draft.range(root.resolve("id.pem") + ":4:5"));
                        })))
        .contains("PASSWORD", "id.pem:4-5")
        .doesNotContain("LmX9vTb4", "Kq9LmZp2");
  }
}
