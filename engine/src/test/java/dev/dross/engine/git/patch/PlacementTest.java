package dev.dross.engine.git.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlacementTest {
  @Test
  void aHunkGoesToTheMatchNearestToItsNumber() throws BadPatchException {
    String text = "x\na\nb\nc\nx\n";
    assertThat(patched(text, "@@ -2 +2 @@\n-x\n+y\n")).isEqualTo("y\na\nb\nc\nx\n");
    assertThat(patched(text, "@@ -900 +900 @@\n-x\n+y\n")).isEqualTo("x\na\nb\nc\ny\n");
  }

  @Test
  void hunksWithoutNumbersFollowEachOther() throws BadPatchException {
    assertThat(patched("x\nx\nx\n", "@@\n-x\n+1\n@@\n-x\n+2\n")).isEqualTo("1\n2\nx\n");
  }

  @Test
  void aHunkCannotGoBackBeforeTheLast() {
    assertThatThrownBy(() -> patched("a\nb\n", "@@ -2 +2 @@\n-b\n@@ -1 +1 @@\n-a\n"))
        .hasMessage("its hunk for x:1 does not match the file as it is now");
  }

  @Test
  void contextSplitsAHunkIntoEdits() throws BadPatchException {
    assertThat(edits("a\nb\nc\n", "@@\n-a\n+A\n b\n+new\n c\n"))
        .containsExactly(Edit.replace(0, 2, "A\n"), Edit.insert(4, "new\n"));
  }

  @Test
  void keepsTheFilesLineEndsAndByteOrderMark() throws BadPatchException {
    assertThat(patched("\ufeffa\r\nb\r\n", "@@\n-\ufeffa\n+\ufeffé\n b\n"))
        .isEqualTo("\ufeffé\r\nb\r\n");
  }

  @Test
  void addsAndRemovesTheFinalNewline() throws BadPatchException {
    assertThat(patched("a", "@@\n-a\n\\ No newline at end of file\n+a\n")).isEqualTo("a\n");
    assertThat(patched("a\n", "@@\n-a\n+a\n\\ No newline at end of file\n")).isEqualTo("a");
  }

  @Test
  void fillsAnEmptyFile() throws BadPatchException {
    assertThat(patched("", "@@ -0,0 +1,2 @@\n+a\n+b\n")).isEqualTo("a\nb\n");
  }

  private static String patched(String text, String hunks) throws BadPatchException {
    return Edit.apply(text, edits(text, hunks));
  }

  private static List<Edit> edits(String text, String hunks) throws BadPatchException {
    FilePatch patch = new PatchParser("--- a/x\n+++ b/x\n" + hunks).next().orElseThrow();
    return Placement.edits(patch.hunks(), new RepoPath("x"), SourceText.of(text));
  }
}
