package dev.dross.tui.review.diff;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.syntax.Highlights;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One line of a diff.
 *
 * @param changed the characters to mark
 * @param fold for a moved line, what a run of such lines says when it is folded
 */
record Row(Kind kind, int number, List<Highlights.Run> runs, BitSet changed, String fold) {
  /** What becomes of a line, with its sign. */
  enum Kind {
    SAME(" "),
    HEADING(" "),
    REMOVED("-"),
    ADDED("+"),
    /** It moved, and its marked words are new. */
    ADJUSTED("~"),
    MOVED_OUT("<"),
    MOVED_IN(">");

    final String sign;

    Kind(String sign) {
      this.sign = sign;
    }
  }

  Row(Kind kind, int number, List<Highlights.Run> runs) {
    this(kind, number, runs, new BitSet(), "");
  }

  static Row heading(String text) {
    return new Row(Kind.HEADING, 0, List.of(new Highlights.Run(text, Highlights.Syntax.COMMENT)));
  }

  Row as(Kind other) {
    return new Row(other, number, runs, changed, "");
  }

  Row moved(Kind way, String words) {
    return new Row(way, number, runs, new BitSet(), words);
  }

  /** The same with up to this many characters less of indentation. No word of it may be marked. */
  Row outdented(int by) {
    int cut = Math.min(by, indent());
    if (cut <= 0) {
      return this;
    }
    List<Highlights.Run> rest = new ArrayList<>(runs);
    Highlights.Run first = runs.getFirst();
    rest.set(
        0,
        new Highlights.Run(
            first.text().substring(Math.min(cut, first.text().length())), first.syntax()));
    return new Row(kind, number, rest);
  }

  int indent() {
    return text().length() - code().length();
  }

  boolean isMoved() {
    return kind == Kind.MOVED_OUT || kind == Kind.MOVED_IN;
  }

  /** Whether a reviewer has to read it. */
  boolean isEdited() {
    return kind == Kind.REMOVED || kind == Kind.ADDED || kind == Kind.ADJUSTED;
  }

  String text() {
    return runs.stream().map(Highlights.Run::text).collect(joining());
  }

  /** Its text without indentation. Within a string, that is content and stays. */
  String code() {
    return startsInString() ? text() : text().stripLeading();
  }

  boolean startsInString() {
    return !runs.isEmpty() && runs.getFirst().syntax() == Highlights.Syntax.STRING;
  }

  /** Whether it is new, and has {@code fn} and this name. */
  boolean declares(String function) {
    return kind == Kind.ADDED
        && IntStream.range(2, runs.size())
            .anyMatch(
                at ->
                    runs.get(at).text().equals(function)
                        && runs.get(at - 2)
                            .equals(new Highlights.Run("fn", Highlights.Syntax.KEYWORD)));
  }
}
