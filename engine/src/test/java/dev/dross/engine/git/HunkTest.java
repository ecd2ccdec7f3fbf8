package dev.dross.engine.git;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class HunkTest {
  @Test
  void aHeaderAlwaysHasBothCounts() {
    assertThat(texts("a\n", "b\n")).containsExactly("@@ -1,1 +1,1 @@\n-a\n+b\n");
    assertThat(texts("", "a\n")).containsExactly("@@ -0,0 +1,1 @@\n+a\n");
    assertThat(texts("a\n", "")).containsExactly("@@ -1,1 +0,0 @@\n-a\n");
  }

  @Test
  void marksAMissingFinalNewlineOnEitherSideAndInContext() {
    String mark = "\\ No newline at end of file\n";
    assertThat(texts("a", "a\n")).containsExactly("@@ -1,1 +1,1 @@\n-a\n" + mark + "+a\n");
    assertThat(texts("a\n", "a")).containsExactly("@@ -1,1 +1,1 @@\n-a\n+a\n" + mark);
    assertThat(texts("a\nz", "b\nz")).containsExactly("@@ -1,2 +1,2 @@\n-a\n+b\n z\n" + mark);
  }

  @Test
  void keepsLineEndsAndCharacters() {
    assertThat(texts("é\r\n\0\r\n", "😀\r\n\0\r\n"))
        .containsExactly("@@ -1,2 +1,2 @@\n-é\r\n+😀\r\n \0\r\n");
  }

  @Test
  void changesShareAHunkUntilTheirContextsPart() {
    String six = "1\n2\n3\n4\n5\n6\n";
    assertThat(texts("a\n" + six + "b\n", "A\n" + six + "B\n"))
        .containsExactly("@@ -1,8 +1,8 @@\n-a\n+A\n 1\n 2\n 3\n 4\n 5\n 6\n-b\n+B\n");
    assertThat(texts("a\n" + six + "7\nb\n", "A\n" + six + "7\nB\n"))
        .containsExactly(
            "@@ -1,4 +1,4 @@\n-a\n+A\n 1\n 2\n 3\n", "@@ -6,4 +6,4 @@\n 5\n 6\n 7\n-b\n+B\n");
    assertThat(texts(six, six)).isEmpty();
  }

  @Test
  void changedLinesHaveNoContext() {
    assertThat(Hunk.changedLines("a\nb\nc\n", "A\nb\nc\nd")).containsExactly("-a\n", "+A\n", "+d");
  }

  private static List<String> texts(String before, String after) {
    return Hunk.between(before, after).stream().map(Hunk::text).toList();
  }
}
