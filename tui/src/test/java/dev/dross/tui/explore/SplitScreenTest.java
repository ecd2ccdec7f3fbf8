package dev.dross.tui.explore;

import static dev.dross.testing.VirtualTerminal.ESC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.Words;
import dev.dross.testing.Fixable;
import dev.dross.testing.Folder;
import dev.dross.testing.Tangled;
import dev.dross.testing.VirtualTerminal;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class SplitScreenTest {
  @TempDir Path temp;

  private static VirtualTerminal open(Folder crate) {
    return new VirtualTerminal(crate, 120, 50);
  }

  @Test
  void oneKeyProposesAndAnotherLeadsToReviewWhereItLandsAndIsUndone() {
    Folder demo = Tangled.in(temp);
    JsonNode plan = demo.dross("plan", "--structural", "--json").json();
    JsonNode split = plan.path("candidates").get(0);
    JsonNode helper = split.path("helpers").get(0);
    String name = helper.path("name").asString();
    String gain =
        Words.percent(
            -split.path("loss_delta").asDouble() / plan.path("composite_loss").asDouble());
    VirtualTerminal screen = open(demo);
    assertThat(screen.text()).contains("p split (compiles)");
    assertThat(screen.send("p").text()).contains("▶ splitting report", "Esc cancel");
    assertThat(screen.type("").text())
        .contains("[1 Explore]", "Review (1 proposed)", "Takes " + gain + " off the loss")
        .contains("░", "100% → 0%", "p reviews it")
        .containsPattern(helper.path("line").asInt() + " ╭.* " + name + " ")
        .containsPattern(helper.path("end_line").asInt() + " ╰");
    assertThat(screen.type("p").text())
        .contains("[2 Review", "lines moved to " + name, "+ fn " + name)
        .containsPattern("○ split +demo::report +-" + gain);
    assertThat(screen.type("y", "A", "y").text()).contains("1 of 1 landed");
    assertThat(demo.read("src/lib.rs")).contains("fn " + name);
    assertThat(screen.type("1").text()).contains("loss 0.000").doesNotContain("proposed", "░");
    screen.type("2", "u", "y").await("○ split ");
    assertThat(demo.read("src/lib.rs")).isEqualTo(Tangled.LIBRARY);
  }

  @Test
  void aSplitThatLacksOnlyANameSelectsItsLinesAndAsksForOne() {
    // With a statement after it, the long `if` cannot be flattened instead.
    String text =
        Tangled.NAMELESS.replace(
            "        }\n    }\n    format", "        }\n        acc ^= 1;\n    }\n    format");
    VirtualTerminal screen = open(Tangled.in(temp).write("src/lib.rs", text));
    assertThat(screen.type("p").text()).contains("lines 4-15 would make", "p asks for a name");
    assertThat(screen.type("p").text()).contains("name for lines 4-15");
    assertThat(screen.type("shrink\r").text()).contains("shrink 4-15", "(1 proposed)");
  }

  @Test
  void proposingCanBeCancelled() {
    VirtualTerminal screen = open(Tangled.in(temp)).send("p").type(ESC);
    assertThat(screen.text()).contains("Cancelled").doesNotContain("proposed", "splitting");
  }

  @Test
  void selectedLinesAreExtractedAndMoreCanBeAdded() {
    VirtualTerminal screen = open(Tangled.in(temp));
    assertThat(screen.type(Tangled.select(4, 15)).text())
        .contains("12 lines", "name for lines 4-15");
    assertThat(screen.type("shrink\r").text()).contains("shrink 4-15");
    screen.type("V").click("for value in", 1).click("format!", 1).type("k\r", "add_up\r");
    assertThat(screen.text()).contains("shrink 4-15", "add_up 20-34", "(1 proposed)");
  }

  @Test
  void quittingAsksFirstIfAProposalIsStaged() {
    VirtualTerminal screen =
        open(Tangled.in(temp)).type(Tangled.select(4, 15), "shrink\r", "2", "y", "q");
    assertThat(screen.isDone()).isFalse();
    assertThat(screen.text()).contains("Quit?", "staged and not applied");
    assertThat(screen.type("y").isDone()).isTrue();
  }

  @Test
  void aRefusalShowsItsReasonAndItsLine() {
    VirtualTerminal screen = open(Tangled.in(temp)).type(Tangled.select(16, 18), "check\r");
    assertThat(screen.text())
        .contains("✗ Line 17: `return`")
        .containsPattern("17 ✗ +return String::new\\(\\); +declined")
        .doesNotContain("proposed");
  }

  @Test
  void aNameIsAskedForAgainWithoutTakingTheKeyboard() {
    VirtualTerminal screen = open(Tangled.in(temp)).type(Tangled.select(4, 15), "two words\r");
    assertThat(screen.text()).contains("`two words` cannot", "p asks for a name");
    assertThat(screen.type("p", "\025report\r").text())
        .contains("`report` is", "p asks for a name", "q quit");
    assertThat(screen.type("p", "\025shrink\r").text()).contains("shrink 4-15");
  }

  @Test
  void aProposalLastsUntilItsOwnFileChanges() {
    Folder demo = Tangled.in(temp);
    VirtualTerminal screen = open(demo).type(Tangled.select(4, 15), "shrink\r");
    demo.write("src/other.rs", Fixable.OTHER);
    assertThat(screen.type("r", "2").text()).contains("iter_clone", "moved to shrink");
    demo.write("src/lib.rs", Tangled.LIBRARY + "// The end.\n");
    assertThat(screen.type("1", "r").text()).doesNotContain("shrink", "░", "proposed");
    assertThat(screen.type("2").text()).doesNotContain("shrink");
  }

  @Test
  void aSaveWhileANameIsTypedLeavesThePromptOpen() {
    Folder demo = Tangled.in(temp);
    VirtualTerminal screen = open(demo).type(Tangled.select(4, 15), "s");
    demo.write("src/lib.rs", "fn spare() {}\n" + Tangled.LIBRARY);
    screen.await("(+0.");
    assertThat(screen.type("queeze\r").text()).contains("report has changed meanwhile");
    assertThat(screen.isDone()).isFalse();
  }

  @Test
  void adviceLeadsToItsProposal() {
    assertThat(open(Tangled.in(temp)).type("2", "p").text())
        .contains("○ split", "reached: compiles", "lines moved to");
  }
}
