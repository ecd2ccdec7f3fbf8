package dev.dross.skelebuild.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeptExcerptsTest {
  @TempDir Path temp;

  @Test
  void anEditElsewhereKeepsAnExcerptUntilItAddsToIt() {
    Crate crate = new Crate(temp);
    crate.write("src/lib.rs", "mod more;\npub struct Cart;\npub fn total() -> u8 { 1 }\n");
    crate.write("src/more.rs", "");
    crate.edit(Crate.adding("crate::total"));
    String first = crate.after(Crate.adding("crate::Cart"));

    crate.write("src/more.rs", "fn other() {}\n");
    assertThat(crate.after(draft -> draft.build(0))).isEqualTo(first);

    crate.write("src/more.rs", "impl crate::Cart { fn empty(&self) {} }\n");
    assertThat(crate.after(draft -> draft.build(0))).contains("fn empty");

    crate.write("src/lib.rs", "mod more;\npub struct Cart;\npub fn total() -> u8 { 2 }\n");
    assertThat(crate.after(draft -> draft.build(0))).contains("{ 2 }", "fn empty");
  }
}
