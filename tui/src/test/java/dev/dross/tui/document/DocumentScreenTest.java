package dev.dross.tui.document;

import static dev.dross.testing.VirtualTerminal.DOWN;
import static dev.dross.testing.VirtualTerminal.ESC;
import static dev.dross.testing.VirtualTerminal.UP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.testing.Folder;
import dev.dross.testing.VirtualTerminal;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocumentScreenTest {
  private static final String SAVE = "\023";

  @TempDir Path temp;
  private Folder ledger;
  private VirtualTerminal screen;

  @BeforeEach
  void open() {
    ledger = Folder.ledger(temp);
    screen = new VirtualTerminal(ledger, 120, 36);
  }

  private List<String> keys() {
    return ledger.dross("skelebuild", "status", "--keys").column(2);
  }

  @Test
  void lookingWritesNothingAndExploreAddsItsItem() {
    assertThat(screen.type("3").text()).contains("The document is empty");
    assertThat(ledger.path().resolve(".dross")).doesNotExist();
    assertThat(screen.type("1", "a").text())
        .contains("Added ledger::import::csv::read_statement to skeleton.md");
    assertThat(screen.type("3").text())
        .contains("### src/import/csv.rs", "**complexity**, 25")
        .containsPattern("read_statement +\\d{3} │");
    assertThat(screen.type("y").clipboard()).isEqualTo(ledger.read("skeleton.md"));
    assertThat(screen.type("/csv::read\r", "n", "Y").clipboard())
        .contains("pub fn read_statement")
        .doesNotContain("**complexity**");
  }

  @Test
  void picksItemsFuzzilyAndRearrangesThem() {
    assertThat(screen.type("3", "a", "bkmrg").text()).contains("pub fn merge(&mut self");
    screen.type("\r", "f", "money\r", "K");
    assertThat(keys()).containsExactly("src/money.rs", "ledger::book::Book::merge");
    assertThat(screen.type("j", "b").text()).contains("-> usize { /* … */ }");
    screen.type("x");
    assertThat(keys()).containsExactly("src/money.rs");
    screen.type("u");
    assertThat(ledger.read("skeleton.md")).contains("-> usize { /* … */ }");
  }

  @Test
  void aPastedNoteArrivesWholeAndIsNotLostByAccident() {
    screen.type("3", "i", "\033[200~## Why\rq x\tu\033[201~", UP, "!");
    assertThat(screen.type("\003").text()).contains("not saved");
    assertThat(screen.type(SAVE).isDone()).isFalse();
    assertThat(ledger.read("skeleton.md")).endsWith("## Wh!y\nq x\tu\n");
    screen
        .editor("f() { echo edited > \"$2\"; }; f")
        .type("i", "\017", SAVE, "i", "discarded", ESC, ESC);
    assertThat(ledger.read("skeleton.md")).endsWith("-->\n\nedited\n");
  }

  @Test
  void aNoteThatCannotBeSavedComesBack() {
    ledger.write("skeleton.md", "mine\n");
    assertThat(screen.type("3", "i", "precious", SAVE).text())
        .contains("precious", "did not write it");
  }

  @Test
  void hunksArePickedOneByOne() {
    ledger
        .shell(
            "git init -q && git add -A && git commit -qm start && echo a > a.txt && echo b > b.txt")
        .ok();
    assertThat(screen.type("3", "c", "\r").text()).contains("hunks: 2 of 2", "+a");
    screen.type("b.txt\r");
    assertThat(keys()).containsExactly("b.txt:1:1@worktree");
  }

  @Test
  void aChangeFromAnotherShellAppears() {
    screen.type("3");
    ledger.dross("skelebuild", "inject", "from elsewhere").ok();
    screen.await("from elsewhere");
    assertThat(screen.text()).contains("note");
  }

  @Test
  void theFilePickerHasFilesOfAnyKind() {
    ledger.write("README.md", "# Ledger\n");
    // Typed in one go, before the picker has loaded.
    screen.type("3", "freadme\r");
    assertThat(keys()).containsExactly("README.md");
  }

  @Test
  void aCommitIsPickedAndItsHunksNameTheirFunctionsRustFirst() {
    ledger.shell("git init -q && git add -A && git commit -qm start && echo a > a.txt").ok();
    ledger.replace("src/money.rs", "digits.len() == 0", "digits.is_empty()");
    ledger.shell("git add -A && git commit -qm 'Ask plainly'").ok();
    assertThat(screen.type("3", "c").text()).contains("^!  Ask plainly");
    assertThat(screen.type(DOWN, "\r").text())
        .containsPattern("(?s)src/money.rs:\\d+  \\w+::\\w+.*a.txt");
  }
}
