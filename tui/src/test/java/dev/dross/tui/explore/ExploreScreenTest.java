package dev.dross.tui.explore;

import static dev.dross.testing.VirtualTerminal.BACKSPACE;
import static dev.dross.testing.VirtualTerminal.DOWN;
import static dev.dross.testing.VirtualTerminal.ESC;
import static dev.dross.testing.VirtualTerminal.LEFT;
import static dev.dross.testing.VirtualTerminal.RIGHT;
import static dev.dross.testing.VirtualTerminal.UP;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dross.testing.Folder;
import dev.dross.testing.VirtualTerminal;
import dev.dross.tui.paint.Depth;
import dev.dross.tui.paint.Painter;
import dev.dross.tui.paint.Theme;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExploreScreenTest {
  @TempDir Path temp;

  private VirtualTerminal ledger() {
    return new VirtualTerminal(Folder.ledger(temp), 120, 36);
  }

  @ParameterizedTest
  @CsvSource({"80,24", "120,36", "200,50"})
  void opensOnTheWorstHotspotWithItsSourceAndReason(int width, int height) {
    assertThat(new VirtualTerminal(Folder.ledger(temp), width, height).text())
        .contains(
            "loss 0.3",
            "▶complexity",
            "src/import/csv.rs:9",
            "pub fn read_statement",
            "cognitive complexity 72",
            "q quit")
        .containsPattern("10 ▲ +let text");
  }

  @Test
  void arrowsWalkTheFramesAndAModuleListsItsWorstItems() {
    VirtualTerminal screen = ledger();
    assertThat(screen.type(UP, UP, UP).text())
        .contains("▶import", "worst: src/import/csv.rs:9", "11 hotspots", "qif::parse");
    assertThat(screen.type(RIGHT, "j", "j").text()).contains("▶render", "pub fn render");
    assertThat(screen.type("k", "k", LEFT).text()).contains("▶import");
  }

  @Test
  void zoomsInAndOut() {
    VirtualTerminal screen = ledger();
    assertThat(screen.type(UP, UP, "\r").text()).doesNotContain("▏report", "▏qif");
    assertThat(screen.type(BACKSPACE).text()).contains("▏qif").doesNotContain("▏report");
    assertThat(screen.type(ESC).text()).contains("▏report");
    assertThat(screen.click("report", 2).text()).contains("▶report").doesNotContain("▏import");
  }

  @Test
  void searchCountsTheMatchesAndStepsThroughThem() {
    VirtualTerminal screen = ledger();
    assertThat(screen.type("/by_c.t\r").text())
        .containsPattern("4 found, \\d\\.\\d% of the loss")
        .contains("› income_by_category");
    assertThat(screen.type("n").text()).contains("› spending_by_category");
    assertThat(screen.type("/(\r").text()).contains("`(` is not a regex");
    assertThat(screen.type("/nothing\r").text()).contains("no match").doesNotContain("n next");
  }

  @Test
  void theTableSortsAndSharesTheSelection() {
    VirtualTerminal screen = ledger();
    assertThat(screen.type("t", DOWN).text()).contains("item 2 of", "pub fn render");
    assertThat(screen.click("location", 1).type("g").text())
        .contains("location ▾", "╭ src/book.rs")
        .doesNotContain("pub fn render");
  }

  @Test
  void aDuplicateShowsItsTwinAndCouplingItsModules() {
    VirtualTerminal screen = ledger();
    assertThat(screen.type(":dimension duplication\r").text())
        .contains("[duplication", "twin: src/import/qif.rs")
        .containsPattern("fn parse_date.*fn read_date");
    assertThat(screen.click("coupling", 1).text()).contains("Modules called", "in a cycle with");
  }

  @Test
  void showsOneDimensionOrRootsAtDimensions() {
    VirtualTerminal screen = ledger();
    assertThat(screen.type("d").text()).contains("[complexity").doesNotContain("▏bloat");
    assertThat(screen.type(ESC, "o").text())
        .contains("complexity › ledger › import › csv::read_statement");
  }

  @Test
  void theSourceScrolls() {
    VirtualTerminal screen = ledger();
    assertThat(screen.type("G").text())
        .contains("has no such day")
        .doesNotContain("pub fn read_statement");
    assertThat(screen.type("\t", "g").text()).contains("use crate::book");
    assertThat(screen.type("\033[<65;10;20M").text()).doesNotContain("use crate::book");
  }

  @Test
  void editingScoresAgainAndKeepsThePlace() {
    VirtualTerminal screen = ledger().editor("f() { sed -i '/if entry.voided {/,+2d' \"$2\"; }; f");
    assertThat(screen.type("/render\r", "e").text())
        .containsPattern("Loss 0\\.\\d+ → 0\\.\\d+ \\(-0")
        .contains("pub fn render")
        .doesNotContain("entry.voided");
    assertThat(screen.editor("no-such-editor").type("e").text())
        .contains("Cannot find the editor `no-such-editor`");
  }

  @Test
  void theCommandLineCompletesAndRemembers() {
    VirtualTerminal screen = ledger();
    assertThat(screen.type(":go\tReconc\t\r", "y").clipboard()).isEqualTo("src/book.rs:78");
    assertThat(screen.type(":", UP).text()).contains(":goto ledger::book::Reconciliation");
    assertThat(screen.type(ESC, ":thmee\r").text()).contains("did you mean `theme`");
    assertThat(screen.type(":q\r").isDone()).isTrue();
  }

  @Test
  void helpListsEveryKeyAndExplainsTheScreen() {
    VirtualTerminal screen = ledger().resize(120, 90);
    assertThat(screen.type("?").text())
        .contains(
            "  copy file:line",
            ":goto ITEM",
            "· go to the next matching hotspot",
            "· zoom out one level");
    assertThat(screen.type("\t").text())
        .contains(
            "Good below 0.12", "ln(L / 35)", "The line adds 3", "multiplies the number of states");
    assertThat(screen.type("/twin\r").text()).contains("match 1 of 2");
    assertThat(screen.type(ESC, "q").isDone()).isFalse();
  }

  @Test
  void aKeyThatDoesNothingSaysWhy() {
    VirtualTerminal screen = ledger();
    assertThat(screen.type("n").text())
        .contains("n does nothing now: nothing has been found; / searches");
    assertThat(screen.type("Z").text()).contains("Z is no key here. ? lists the keys");
    assertThat(screen.type("2", "A").text()).contains("A does nothing now: nothing is staged");
  }

  @Test
  void escTakesBackOneStepAtATimeTheLatestFirst() {
    VirtualTerminal screen = ledger().type("d", "/render\r", "\t", "+");
    assertThat(screen.text()).doesNotContain("▲ report");
    assertThat(screen.type(ESC).text()).contains("▲ report", "Esc leave pane");
    assertThat(screen.type(ESC).text()).contains("/render", "Esc end search");
    assertThat(screen.type(ESC).text()).contains("[complexity").doesNotContain("/render");
    assertThat(screen.type(ESC).text()).doesNotContain("[complexity", "Esc");
  }

  @Test
  void theSourceIsSearchedAndScrolledSideways() {
    VirtualTerminal screen = ledger().type("\t", "/such day\r");
    assertThat(screen.text()).contains("match 1 of 1", "has no such day");
    assertThat(screen.type(ESC, "g").text()).contains("use crate::book");
    assertThat(screen.type(RIGHT).text()).contains("e::book").doesNotContain("use crate::book");
  }

  @Test
  void theListOfWorstItemsIsEnteredByKeyAndClick() {
    VirtualTerminal screen = ledger().type(UP, UP, UP, "\t\t", DOWN, "\r");
    assertThat(screen.text()).contains("╭ src/import/csv.rs:9").doesNotContain("worst:");
    assertThat(screen.type(UP, UP, UP).click("qif::parse", 1).text())
        .contains("╭ src/import/qif.rs");
  }

  @Test
  void aTraitsMethodIsFoundByEveryNameThatIsPrinted() {
    String same = "fn same(&self, b: u8) -> bool {\n        b == b\n    }";
    Folder crate =
        Folder.crate(
            temp,
            "pub struct Error;\npub trait Like<T> { fn same(&self, b: u8) -> bool; }\nimpl Like<[u8; 2]> for Error {\n    "
                + same
                + "\n}\n");
    VirtualTerminal screen = new VirtualTerminal(crate, 120, 30);
    for (String name :
        List.of(
            "Error::same",
            "demo::Error::same",
            "<demo::Error as Like<[u8; 2]>>::same",
            "…::Error::same",
            "demo › Error › same › lints",
            "lib.rs:5-6")) {
      assertThat(screen.type("/" + name + "\r").text()).as(name).contains("1 found");
      assertThat(screen.type(":goto " + name + "\r").text()).as(name).doesNotContain("no hotspot");
    }
    assertThat(screen.text()).containsPattern("6 {6}}").containsPattern("7 {2}}");
  }

  @Test
  void aFileThatStopsParsingKeepsItsScore() {
    Folder ledger = Folder.ledger(temp);
    VirtualTerminal screen = new VirtualTerminal(ledger, 140, 36);
    String good = ledger.read("src/import/csv.rs");
    ledger.write("src/import/csv.rs", good.replaceFirst("(?s)(pub fn read_statement.*?)\\{", "$1"));
    screen.await("1 file does not parse");
    assertThat(screen.text())
        .contains("loss 0.302?", "shown as last scored", "cognitive complexity 72")
        .doesNotContain("(-0.");
    ledger.write("src/import/csv.rs", good);
    screen.await("loss 0.302  Significant");
  }

  @Test
  void aComparisonHasNumbersAndEndsWithEsc() {
    Folder ledger = Folder.ledger(temp);
    ledger.shell("git init -qb trunk && git add -A && git commit -qm start").ok();
    ledger.replace(
        "src/report/budget.rs",
        "pub fn balances",
        "// dross:allow(complexity) fine\npub fn balances");
    VirtualTerminal screen = new VirtualTerminal(ledger, 140, 36);
    assertThat(screen.type("b", "tru\t\r").text())
        .containsPattern("against trunk: 0.3016 → 0.2\\d+ \\(-");
    assertThat(screen.type("t").text())
        .contains("change ▾", "before", "after", "mended, renamed or deleted")
        .containsPattern("-6.9% +6.9% +gone .*balances");
    assertThat(screen.type(RIGHT, "g").text()).containsPattern("▶ +same +34% +34%");
    assertThat(screen.type(ESC, ESC).text()).doesNotContain("against");
  }

  @Test
  void aWideGraphOpensOnAReadableNameAndDrawsNoScraps() {
    String modules =
        IntStream.range(0, 30)
            .mapToObj(
                number ->
                    "mod shared_part%d { mod only { fn forgotten_helper%1$d() {} } }\n"
                        .formatted(number))
            .collect(joining());
    VirtualTerminal screen = new VirtualTerminal(Folder.crate(temp, modules), 120, 30);
    assertThat(screen.text()).contains("▏shared_part0::only::forgotten_helper0");
    assertThat(screen.type(ESC).text().lines().skip(4).limit(1))
        .allMatch(row -> row.matches("[▏▶ ]+"));
    assertThat(screen.resize(270, 30).text()).contains("▏…part1");
  }

  @Test
  void keysAreReboundInTheUsersSettings() {
    Folder config = new Folder(temp.resolve("config/dross"));
    config.write(
        "settings.toml", "[keys]\nQ = \"q\"\nq = \"\"\n[keys.explore]\nF2 = \"p\"\nL = \"t\"\n");
    VirtualTerminal screen = ledger();
    assertThat(screen.text()).contains("Q quit", "F2 split", "F2 proposes a split");
    assertThat(screen.type("L").text()).contains("item 1 of");
    assertThat(screen.type("q").isDone()).isFalse();
    assertThat(screen.type("Q").isDone()).isTrue();
    config.write("settings.toml", "[keys.review]\nx = \"t\"\n");
    assertThatThrownBy(this::ledger)
        .hasMessageContaining("settings.toml: `x` is to act as `t`, which is no key there");
  }

  @Test
  void ctrlCLeavesAPromptAndCommandsAreRememberedNextTime() {
    assertThat(ledger().type(":dimension bloat\r", "/half typed", "\003").isDone()).isFalse();
    assertThat(ledger().type(":", UP).text()).contains(":dimension bloat");
  }

  @Test
  void pastedTextAndUnknownSequencesAreNeverKeys() {
    assertThat(ledger().type("\033[200~quit\rq\033[201~", "\033[99;9q").isDone()).isFalse();
  }

  @Test
  void everyThemeDrawsDifferently() {
    VirtualTerminal screen = ledger();
    assertThat(Theme.BUILT_IN.stream().map(_ -> screen.type("T", "\014").frame()))
        .doesNotHaveDuplicates();
  }

  @Test
  void staysUsableWithoutColourOrUnicode() {
    VirtualTerminal screen =
        new VirtualTerminal(Folder.ledger(temp), 80, 24, new Painter(Depth.NONE, false));
    assertThat(screen.frame())
        .matches("\\p{ASCII}*")
        .doesNotContain(";38;", ";48;")
        .contains("\033[0;1;7m>complexity");
    assertThat(screen.text()).contains("|report");
  }

  @Test
  void aCleanCrateSaysSo() {
    VirtualTerminal screen = new VirtualTerminal(Folder.crate(temp, "pub fn fine() {}\n"), 80, 24);
    assertThat(screen.type("t/edo\r", DOWN).text()).contains("No hotspots", "loss 0.000");
  }

  @Test
  void escapesInSourceStayTextAndWarningsAreListed() {
    VirtualTerminal screen =
        new VirtualTerminal(
            Folder.crate(
                temp,
                "pub fn same(b: u8) {\n\tlet a = \"\033[2J"
                    + "x".repeat(9_000)
                    + "\";\nb == b; }\nfn broken( {\n"),
            80,
            24);
    assertThat(screen.text()).contains("    let a = \"␛[2Jxxx", "x…│", "1 warning (w)");
    assertThat(screen.type("w").text()).contains("src/lib.rs:4: syntax error");
  }

  @Test
  void everyOneOfManyEqualHotspotsCanBeReached() {
    VirtualTerminal screen =
        new VirtualTerminal(
            Folder.crate(
                temp,
                IntStream.range(0, 400)
                    .mapToObj(number -> "fn f" + number + "() {}\n")
                    .collect(joining())),
            80,
            24);
    screen.type(ESC, UP);
    for (int level = 0; level < 6 && !screen.clipboard().endsWith(":400"); level++) {
      screen.type(level == 0 ? "" : DOWN, RIGHT.repeat(30), "y");
    }
    assertThat(screen.clipboard()).isEqualTo("src/lib.rs:400");
  }

  @Test
  void anyKeysAtAnySizeKeepTheFrame() {
    VirtualTerminal screen = ledger().editor("true");
    List<String> keys =
        List.of(
            UP,
            DOWN,
            DOWN,
            LEFT,
            RIGHT,
            RIGHT,
            "\r",
            BACKSPACE,
            ESC,
            "\t",
            "t",
            "d",
            "o",
            "n",
            "G",
            "r",
            "/a\r",
            "\033[<0;30;5M",
            "\033[<65;9;4M");
    Random random = new Random(7);
    for (int round = 0; round < 60; round++) {
      int width = 1 + random.nextInt(160);
      int height = 1 + random.nextInt(50);
      screen.resize(width, height);
      random.ints(15, 0, keys.size()).forEach(key -> screen.type(keys.get(key)));
      assertThat(screen.type("\014").resize(Math.max(width, 40), Math.max(height, 12)).text())
          .startsWith(" dross")
          .contains("q quit");
    }
  }

  @Test
  void marksFindingsAndCountsThemByCategoryWithClippys() {
    Folder crate =
        Folder.crate(
            temp,
            "pub fn none(rows: &[u8]) -> bool {\n    rows.len() == 0\n}\npub fn wide(a: u8) -> u8 {\n    a as u8\n}\n");
    VirtualTerminal screen = new VirtualTerminal(crate, 140, 36);
    assertThat(screen.text())
        .containsPattern("2 ▲ +rows.len\\(\\) == 0 +comparing `len\\(\\)` with zero");
    assertThat(screen.type("f").text()).contains("1 finding  ■ style 1", "of all findings");
    assertThat(screen.type("C").text())
        .contains("2 findings  ■ style 1 ■ complexity 1")
        .containsPattern("5 ▲ +a as u8 +casting to the same type");
    crate.replace("src/lib.rs", "a as u8", "a");
    screen.await("1 finding  ■ style 1");
    assertThat(screen.type("f").text()).contains("of all loss");
  }

  @Test
  void aNearCopyIsShownBesideItsTwinWithTheDifferencesMarked() {
    assertThat(
            ledger()
                .type(":goto income_by\r", ":dimension duplication\r", ":goto income_by\r")
                .text())
        .containsPattern("~ +if !entry.cents.is_positive.*~ +if !entry.cents.is_negative")
        .containsPattern("▌ +let mut .*▌ +let mut ");
  }

  @Test
  void aDismissalIsACommentThatCanBeUndone() {
    Folder crate =
        Folder.crate(
            temp, "pub mod a {\r\n    /// Old.\r\n    #[inline]\r\n    fn spare() {}\r\n}\r\n");
    Map<String, String> before = crate.files();
    VirtualTerminal screen = new VirtualTerminal(crate, 120, 30);
    assertThat(screen.type("x", " \r").text()).contains("a dismissal needs a reason");
    assertThat(crate.files()).isEqualTo(before);
    screen.type("x", "kept for the next release\r", "y").await("No hotspots");
    assertThat(crate.read("src/lib.rs"))
        .startsWith(
            "pub mod a {\r\n    // dross:allow(code_economy) kept for the next release\r\n    /// Old.");
    crate.dross("undo").ok();
    assertThat(crate.files()).isEqualTo(before);
  }

  @Test
  void dismissingARowOfCopiesOrAModuleTakesAllOfItAway() {
    Folder ledger = Folder.ledger(temp);
    VirtualTerminal screen = new VirtualTerminal(ledger, 120, 36);
    screen.type(":goto parse_date\r", "t", "x", "two formats\r", "y").await("Dismissed");
    screen.type(":goto ledger::rules\r", "x", "one subject\r", "y").await("src/rules.rs. To take");
    assertThat(ledger.dross("heatmap", "--top", "99").ok())
        .contains("read_statement")
        .doesNotContain("parse_date", "read_date", "ledger::rules ");
  }
}
