package dev.dross.tui.review;

import static dev.dross.testing.VirtualTerminal.RIGHT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Goal;
import dev.dross.engine.change.Planner;
import dev.dross.engine.change.Structural;
import dev.dross.testing.Folder;
import dev.dross.testing.Tangled;
import dev.dross.testing.VirtualTerminal;
import dev.dross.tui.paint.Depth;
import dev.dross.tui.paint.Painter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProposalScreenTest {
  private static final String CLEAR = "\025";

  @TempDir Path temp;

  /** In Review, on lines 4-15 as {@code shrink} and lines 20-34 as {@code add_up}. */
  private static VirtualTerminal withTwoHelpers(Folder crate) {
    return new VirtualTerminal(crate, 140, 70)
        .type(Tangled.select(4, 15), "shrink\r", Tangled.select(20, 34), "add_up\r", "p");
  }

  @Test
  void movedLinesAreFoldedAndThoseThatChangedStayInSight() {
    VirtualTerminal screen = withTwoHelpers(Tangled.in(temp));
    assertThat(screen.text())
        .contains("… 12 lines moved to shrink", "… 15 lines moved to add_up")
        .contains("… 12 lines moved here", "let large = shrink(rows, limit);")
        .containsPattern("~ +\\*total \\+= value / 5;")
        .doesNotContain("large.push(row / 2)");
    assertThat(screen.type("z").text())
        .containsPattern("8 < +large.push\\(row / 2\\);")
        .containsPattern("\\d+ > +large.push\\(row / 2\\);")
        .doesNotContain("lines moved");
  }

  @Test
  void whatLandsIsWhatWasRenamedAndTrimmed() {
    Folder demo = Tangled.in(temp);
    VirtualTerminal screen = withTwoHelpers(demo).type(" ");
    assertThat(screen.type("R", CLEAR + "add_up\r").text()).contains("`add_up` is taken");
    assertThat(screen.type("R", CLEAR + "keep_large\r").text())
        .contains("moved to keep_large", "stage it again", "0 staged");
    assertThat(screen.type(RIGHT, "d").text())
        .contains("1 helper:  keep_large")
        .doesNotContain("add_up");
    assertThat(screen.type("y", "A", "y").text()).contains("1 of 1 landed");
    assertThat(demo.read("src/lib.rs"))
        .contains("let large = keep_large(rows, limit);", "fn keep_large(", " total -= value;")
        .doesNotContain("shrink", "add_up");
  }

  @Test
  void aKeyProposesAllAndAFixInTheSameFunctionWaitsUntilThatIsDiscarded() {
    Folder demo = Tangled.in(temp);
    demo.replace(
        "src/lib.rs",
        "    let mut total = 0;\n",
        "    let _copy: Vec<i64> = rows.iter().cloned().collect();\n    let mut total = 0;\n");
    VirtualTerminal screen = new VirtualTerminal(demo, 120, 36).type("2");
    assertThat(screen.text()).contains("○ iter_clone", "advice", "p propose all (compiles)");
    assertThat(screen.type("p").text())
        .contains("1 proposal compiled", "apply or discard that first")
        .containsPattern("(?s)○ split +demo::report +-\\d+%.*· iter_clone")
        .doesNotContain("advice");
    assertThat(screen.type("g", "x").text()).contains("○ iter_clone").doesNotContain("proposed");
  }

  @Test
  void aStructuralReviewStartsOnItsProposalsAndAMergeCanBeRenamedButNotTrimmed() {
    String copy =
        """
        pub fn NAME(rows: &[i64]) -> Vec<i64> {
            let mut kept = Vec::new();
            for row in rows {
                let limit = LIMIT;
                let half = row / 2;
                let rest = row - half;
                if half > limit {
                    kept.push(half);
                    kept.push(rest);
                }
                kept.push(half * rest + 1);
            }
            kept.sort_unstable();
            kept.dedup();
            kept.reverse();
            kept
        }
        """;
    Folder demo =
        Folder.crate(
            temp.resolve("demo"),
            copy.replace("NAME", "keep_halves_low").replace("LIMIT", "10")
                + "\n"
                + copy.replace("NAME", "keep_halves_high").replace("LIMIT", "99"));
    GateOptions gates = ReviewScreen.Options.usual(demo.path()).gates();
    Planner.Request request =
        Planner.Request.USUAL.with(new Structural(new Goal.Hotspots(5), gates));
    VirtualTerminal screen =
        new VirtualTerminal(
            demo,
            140,
            60,
            new Painter(Depth.TRUE, true),
            new ReviewScreen.Options(request, gates, true));

    assertThat(screen.text())
        .contains("○ merge", "R rename")
        .containsPattern("- +let limit = 99;")
        .doesNotContain("d drop", "kept.dedup");
    assertThat(screen.type("R", CLEAR + "halves\r", "y", "A", "y").text())
        .contains("1 of 1 landed");
    assertThat(demo.read("src/lib.rs")).contains("halves(rows, 10)", "halves(rows, 99)");
  }
}
