package dev.dross.engine.git.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dross.engine.git.patch.PatchHunk.Kind;
import dev.dross.engine.git.patch.PatchHunk.Line;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PatchParserTest {
  private static final String NAMES = "--- a/x\n+++ b/x\n";

  @Test
  void readsEachFileAndPassesOverTheTextAroundThem() throws BadPatchException {
    PatchParser parser =
        new PatchParser(
            """
            Subject: two files
            --- a/x\t2026-01-01 10:00:00
            +++ b/x\t2026-01-02 10:00:00
            @@ -3,2 +3,2 @@ fn heading()
             same
            -old
            +new
            \\ No newline at end of file
            diff --git a/y b/y
            new file mode 100644
            --- /dev/null
            +++ "b/\\303\\251"
            @@ -0,0 +1 @@
            +first
            """);

    assertThat(parser.next())
        .contains(
            new FilePatch(
                "a/x",
                "b/x",
                false,
                List.of(
                    new PatchHunk(
                        OptionalInt.of(2),
                        List.of(
                            new Line(Kind.CONTEXT, "same", true),
                            new Line(Kind.REMOVED, "old", true),
                            new Line(Kind.ADDED, "new", false))))));
    FilePatch created = parser.next().orElseThrow();
    assertThat(created.creates()).isTrue();
    assertThat(created.newName()).isEqualTo("b/é");
    assertThat(parser.next()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"@@ -7 +7 @@|6", "@@ -7,0 +8 @@|7", "@@ -7,99 +1,1 @@|6", "@@|", "@@ ... @@|"})
  void aHeaderGivesOnlyTheStart(String header, Integer start) throws BadPatchException {
    PatchHunk hunk = onlyHunk(header + "\n-a\n-b\n+c\n");

    assertThat(hunk.start()).isEqualTo(start == null ? OptionalInt.empty() : OptionalInt.of(start));
    assertThat(hunk.oldLines()).containsExactly("a", "b");
  }

  @Test
  void anEmptyLineIsContextUnlessItEndsTheHunk() throws BadPatchException {
    assertThat(onlyHunk("@@\n a\n\n-b\n\n\n").oldLines()).containsExactly("a", "", "b");
  }

  @Test
  void aMailSignatureIsARemovedLineOnlyIfTheHeaderCountsIt() throws BadPatchException {
    assertThat(onlyHunk("@@ -1 +0,0 @@\n-a\n-- \n2.39.5\n").oldLines()).containsExactly("a");
    assertThat(onlyHunk("@@ -1,2 +0,0 @@\n-a\n-- \n").oldLines()).containsExactly("a", "- ");
  }

  @Test
  void linesThatLookLikeFileNamesStayInTheirHunk() throws BadPatchException {
    assertThat(onlyHunk("@@\n--- old\n+++ new\n end\n").lines())
        .map(Line::text)
        .containsExactly("-- old", "++ new", "end");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "--- a/x\n+++ b/y\n@@\n+a\n", "index 1..2 100644\n--- a/x\n+++ b/y\n@@\n+a\n"})
  void aRenameIsOneChangeWithOrWithoutEdits(String edits) throws BadPatchException {
    PatchParser parser =
        new PatchParser("diff --git a/x b/y\nrename from x\nrename to y\n" + edits);

    FilePatch patch = parser.next().orElseThrow();
    assertThat(patch).isEqualTo(new FilePatch("a/x", "b/y", true, patch.hunks()));
    assertThat(patch.hunks()).hasSize(edits.isEmpty() ? 0 : 1);
    assertThat(parser.next()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GIT binary patch",
        "Binary files a/x and b/x differ",
        "old mode 100644",
        "new file mode 120000",
        "copy from x",
        "index 0000000..e69de29",
        "index e69de29..0000000"
      })
  void refusesWhatIsNotAnEditOfText(String line) {
    assertThatThrownBy(new PatchParser(line)::next).hasMessageEndingWith("cannot be applied");
  }

  @Test
  void refusesAnUnknownEscape() {
    assertThatThrownBy(new PatchParser("--- \"a/\\q\"\n+++ b/x\n@@\n")::next)
        .hasMessage("the name \"a/\\q\" has an escape that git does not write");
  }

  private static PatchHunk onlyHunk(String text) throws BadPatchException {
    List<PatchHunk> hunks = new PatchParser(NAMES + text).next().orElseThrow().hunks();
    assertThat(hunks).hasSize(1);
    return hunks.getFirst();
  }
}
