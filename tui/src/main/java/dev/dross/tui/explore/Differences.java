package dev.dross.tui.explore;

import dev.dross.engine.git.LineDiff;
import dev.dross.engine.loss.Charge;
import dev.dross.engine.syntax.Highlights;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The words in which two copies differ: for each side, by line, the characters to mark. Layout and
 * comments are no difference.
 */
record Differences(Map<Integer, BitSet> own, Map<Integer, BitSet> twin) {
  static final Differences NONE = new Differences(Map.of(), Map.of());

  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_]+|[^\\s,]");

  private record Word(String text, int line, int start) {}

  static Differences between(
      Highlights ownFile, Charge.Lines own, Highlights twinFile, Charge.Lines twin) {
    List<Word> left = words(ownFile, own);
    List<Word> right = words(twinFile, twin);
    Differences found = new Differences(new HashMap<>(), new HashMap<>());
    for (LineDiff.Change change :
        LineDiff.between(
            left.stream().map(Word::text).toList(), right.stream().map(Word::text).toList())) {
      mark(left.subList(change.oldStart(), change.oldEnd()), found.own);
      mark(right.subList(change.newStart(), change.newEnd()), found.twin);
    }
    return found;
  }

  private static void mark(List<Word> words, Map<Integer, BitSet> marked) {
    words.forEach(
        word ->
            marked
                .computeIfAbsent(word.line(), _ -> new BitSet())
                .set(word.start(), word.start() + word.text().length()));
  }

  private static List<Word> words(Highlights file, Charge.Lines lines) {
    List<Word> words = new ArrayList<>();
    for (int line = lines.line();
        line <= Math.min(lines.endLine(), file.source().lineCount());
        line++) {
      int column = 0;
      for (Highlights.Run run : file.line(line)) {
        Matcher word = WORD.matcher(run.text());
        while (run.syntax() != Highlights.Syntax.COMMENT && word.find()) {
          words.add(new Word(word.group(), line, column + word.start()));
        }
        column += run.text().length();
      }
    }
    return words;
  }
}
