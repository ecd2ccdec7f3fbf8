package dev.dross.skelebuild.session;

import static dev.dross.skelebuild.session.Crate.adding;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChangedItemsTest {
  private static final String BEFORE =
      """
      pub fn first(a: u8) -> u8 {
          let one = a + 1;
          let two = one + 2;
          let three = two + 3;
          let four = three + 4;
          let five = four + 5;
          let six = five + 6;
          let seven = six + 7;
          let eight = seven + 8;
          eight + 9
      }

      pub fn untouched() -> &'static str {
          "as it was"
      }
      """;

  @TempDir Path root;
  private Crate crate;

  @BeforeEach
  void commitACrate() {
    crate = new Crate(root);
    crate.write("src/lib.rs", BEFORE);
    crate.commit("Start");
  }

  @Test
  void aRangeGivesItsSubjectsAndThenEachTouchedItemOnce() {
    crate.write("src/lib.rs", BEFORE.replace("a + 1", "a + 100"));
    crate.commit("Start at a hundred");
    crate.write("src/lib.rs", BEFORE.replace("a + 1", "a + 100").replace("+ 9", "+ 900"));
    crate.commit("End at nine hundred");
    assertThat(crate.after(adding(new Additions.Revisions("HEAD~2..HEAD"))))
        .containsSubsequence(
            "Start at a hundred",
            "End at nine hundred",
            "pub fn first",
            "-    let one = a + 1;",
            "+    let one = a + 100;",
            "+    eight + 900")
        .containsOnlyOnce("pub fn first")
        .containsOnlyOnce("a + 100")
        .containsOnlyOnce("let five")
        .doesNotContain("untouched");
  }

  @Test
  void aNewItemAppearsOnceAndItsNeighboursNotAtAll() {
    crate.write(
        "src/lib.rs", BEFORE.replace("pub fn untouched", "pub fn fresh() {}\n\npub fn untouched"));
    assertThat(crate.after(adding(new Additions.Uncommitted())))
        .containsOnlyOnce("pub fn fresh() {}")
        .doesNotContain("untouched", "eight");
  }

  @Test
  void aRemovedItemIsShownAsRemoved() {
    crate.write("src/lib.rs", BEFORE.substring(0, BEFORE.indexOf("\npub fn untouched")));
    assertThat(crate.after(adding(new Additions.Uncommitted())))
        .containsOnlyOnce("-pub fn untouched")
        .doesNotContain("eight");
  }

  @Test
  void aBuildBringsUncommittedHunksUpToDate() {
    crate.write("src/lib.rs", BEFORE.replace("a + 1", "a + 100"));
    crate.edit(adding(new Additions.Uncommitted()));
    crate.write("src/lib.rs", BEFORE.replace("a + 1", "a + 200"));
    assertThat(crate.after(draft -> draft.build(0)))
        .containsOnlyOnce("+    let one = a + 200;")
        .doesNotContain("a + 100");
  }

  @Test
  void aChangeThatWasTakenBackLeavesTheDocument() {
    crate.write("src/lib.rs", BEFORE.replace("a + 1", "a + 100"));
    crate.edit(adding(new Additions.Uncommitted()));
    crate.write("src/lib.rs", BEFORE);
    assertThat(crate.after(draft -> draft.build(0))).doesNotContain("a + 100");
  }

  @Test
  void aStringOfSeveralLinesIsQuotedAsItIs() {
    String text = "\"one\n  two\n\n\n\nthree  \n\"";
    crate.write(
        "src/lib.rs",
        "pub struct S;\n\nimpl S {\n    pub fn text() -> &'static str {\n        "
            + text
            + "\n    }\n}\n");
    assertThat(crate.after(adding("S::text"))).contains(text);
  }

  @Test
  void anExcludeThatMatchesNothingIsSaid() {
    crate.write("src/lib.rs", BEFORE.replace("a + 1", "a + 100"));
    assertThat(
            crate
                .edit(
                    draft ->
                        Additions.without(
                            draft,
                            Additions.changes(draft, new Additions.Uncommitted()),
                            List.of("src/*.rs", "docs")))
                .warnings())
        .singleElement()
        .asString()
        .contains("docs");
  }

  @Test
  void aFunctionThatIsNamedAndChangedAppearsOnce() {
    crate.write("src/lib.rs", BEFORE.replace("a + 1", "a + 100"));
    assertThat(crate.after(adding("first").andThen(adding(new Additions.Uncommitted()))))
        .containsOnlyOnce("pub fn first")
        .contains("-    let one = a + 1;");
  }
}
