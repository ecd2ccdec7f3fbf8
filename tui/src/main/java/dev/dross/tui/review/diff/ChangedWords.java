package dev.dross.tui.review.diff;

import dev.dross.engine.git.LineDiff;
import dev.dross.engine.syntax.Highlights;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Compares the words of a block's two sides, whatever lines they fall on. */
final class ChangedWords {
  private static final Pattern WORD = Pattern.compile("\\w+|\\s+|.");

  private record Word(Row row, int start, String text) {
    int end() {
      return start + text.length();
    }
  }

  private ChangedWords() {}

  /** Marks the words that only one side has. If a side is empty, its rows say it all. */
  static void mark(List<Row> before, List<Row> after) {
    List<Word> old = words(before);
    List<Word> now = words(after);
    if (old.isEmpty() || now.isEmpty()) {
      return;
    }
    for (LineDiff.Change change : LineDiff.between(texts(old), texts(now))) {
      mark(old.subList(change.oldStart(), change.oldEnd()));
      mark(now.subList(change.newStart(), change.newEnd()));
    }
  }

  /** Whether they are the same code, but for the line breaks and the commas that come with them. */
  static boolean areAlike(List<Row> before, List<Row> after) {
    return unwrapped(before).equals(unwrapped(after));
  }

  private static List<String> unwrapped(List<Row> rows) {
    List<Word> words = words(rows);
    return IntStream.range(0, words.size())
        .filter(
            at ->
                !(words.get(at).text().equals(",")
                    && at + 1 < words.size()
                    && words.get(at + 1).row().number() != words.get(at).row().number()
                    && words.get(at + 1).text().matches("[)\\]}]")))
        .mapToObj(at -> words.get(at).text())
        .toList();
  }

  private static void mark(List<Word> words) {
    for (int at = 0; at < words.size(); at++) {
      Word word = words.get(at);
      boolean joined = at > 0 && words.get(at - 1).row().number() == word.row().number();
      word.row().changed().set(joined ? words.get(at - 1).end() : word.start(), word.end());
    }
  }

  /** Blanks are words only in a string. */
  private static List<Word> words(List<Row> rows) {
    List<Word> words = new ArrayList<>();
    for (Row row : rows) {
      int column = 0;
      for (Highlights.Run run : row.runs()) {
        Matcher word = WORD.matcher(run.text());
        while (word.find()) {
          if (!word.group().isBlank() || run.syntax() == Highlights.Syntax.STRING) {
            words.add(new Word(row, column + word.start(), word.group()));
          }
        }
        column += run.text().length();
      }
    }
    return words;
  }

  private static List<String> texts(List<Word> words) {
    return words.stream().map(Word::text).toList();
  }
}
