package dev.dross.tui.review;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.Words;
import dev.dross.engine.git.LineDiff;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.syntax.Highlights;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rgb;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A unified diff as lines on screen: numbered, highlighted, with the changed words marked. */
final class DiffText {
  private static final Pattern HEADER = Pattern.compile("@@ -(\\d+),\\d+ \\+(\\d+),\\d+ @@");
  private static final Pattern WORD = Pattern.compile("\\w+|\\s+|.");

  private final List<Row> rows = new ArrayList<>();

  /**
   * {@code sign} is '+', '-' or ' ' for code, and '@' for a heading; {@code changed} is by char.
   */
  private record Row(char sign, int number, List<Highlights.Run> runs, BitSet changed) {}

  DiffText(String diff) {
    List<String> lines =
        DecodedText.plainLineEnds(diff).lines().filter(line -> !line.startsWith("\\")).toList();
    boolean several = lines.stream().filter(line -> line.startsWith("+++ ")).count() > 1;
    for (int at = 0; at < lines.size(); at++) {
      Matcher header = HEADER.matcher(lines.get(at));
      if (!header.matches()) {
        continue;
      }
      boolean opensFile = lines.get(at - 1).startsWith("+++ ");
      if (opensFile ? several : !rows.isEmpty()) {
        String name = lines.get(lines.get(at - 1).equals("+++ /dev/null") ? at - 2 : at - 1);
        rows.add(
            new Row(
                '@',
                0,
                List.of(
                    new Highlights.Run(
                        opensFile ? name.substring(6).strip() : "…", Highlights.Syntax.COMMENT)),
                new BitSet()));
      }
      int end = at + 1;
      while (end < lines.size()
          && !lines.get(end).startsWith("@@")
          && !(end + 2 < lines.size()
              && lines.get(end).startsWith("--- ")
              && lines.get(end + 1).startsWith("+++ "))) {
        end++;
      }
      hunk(
          lines.subList(at + 1, end),
          Integer.parseInt(header.group(1)),
          Integer.parseInt(header.group(2)));
    }
  }

  /** The row of the change nearest to a line: a fix's own, not its import. */
  int rowNear(int line) {
    return IntStream.range(0, rows.size())
        .filter(at -> rows.get(at).sign() == '-' || rows.get(at).sign() == '+')
        .boxed()
        .min(Comparator.comparingInt(at -> Math.abs(rows.get(at).number() - line)))
        .orElse(0);
  }

  List<Line> lines(Theme theme, int width, boolean coloured) {
    List<Line> lines = new ArrayList<>();
    for (Row row : rows) {
      Rgb tone = theme.colour(row.sign() == '+' ? Tone.GOOD : Tone.BAD);
      boolean edited = row.sign() == '+' || row.sign() == '-';
      Rgb paper = theme.tint(tone, edited ? 0.12 : 0);
      Line code = new Line();
      int at = 0;
      for (Highlights.Run run : row.runs()) {
        for (int character : run.text().codePoints().toArray()) {
          Style style = theme.style(run.syntax()).on(paper);
          code.add(
              Character.toString(character),
              !row.changed().get(at)
                  ? style
                  : coloured
                      ? theme.style(Tone.TEXT).on(theme.tint(tone, 0.38)).bold()
                      : style.reversed());
          at += Character.charCount(character);
        }
      }
      int room = Math.max(8, width - 8);
      // What changed must be seen, so those lines wrap.
      for (int from = 0; from == 0 || (edited && from < code.width()); from += room) {
        Line gutter =
            Line.of(
                    from > 0 || row.sign() == '@' ? "      " : Words.format("%5d ", row.number()),
                    theme.style(Tone.MUTED).on(paper))
                .add(edited ? row.sign() + " " : "  ", Style.of(tone).on(paper).bold());
        Line part = gutter.add(edited ? code.slice(from, from + room) : code);
        lines.add(part.add(" ".repeat(Math.max(0, width - part.width())), Style.PLAIN.on(paper)));
      }
    }
    return lines;
  }

  private void hunk(List<String> lines, int oldStart, int newStart) {
    Highlights before = side(lines, '+');
    Highlights after = side(lines, '-');
    int old = 0;
    int now = 0;
    int first = rows.size();
    for (String line : lines) {
      char sign = line.charAt(0);
      old += sign == '+' ? 0 : 1;
      now += sign == '-' ? 0 : 1;
      rows.add(
          sign == '-'
              ? new Row(sign, oldStart + old - 1, before.line(old), new BitSet())
              : new Row(sign, newStart + now - 1, after.line(now), new BitSet()));
    }
    for (int at = first; at < rows.size(); ) {
      List<Row> block =
          rows.subList(at, rows.size()).stream().takeWhile(row -> row.sign() != ' ').toList();
      markWords(block);
      at += Math.max(1, block.size());
    }
  }

  private static Highlights side(List<String> lines, char without) {
    return new Highlights(
        SyntaxTree.parse(
            SourceText.of(
                lines.stream()
                    .filter(line -> line.charAt(0) != without)
                    .map(line -> line.substring(1) + "\n")
                    .collect(joining()))));
  }

  /** Compares the words of a block's two sides, whatever lines they fall on. */
  private static void markWords(List<Row> block) {
    record Word(Row row, MatchResult place) {}
    Map<Boolean, List<Word>> sides =
        block.stream()
            .flatMap(
                row ->
                    WORD.matcher(row.runs().stream().map(Highlights.Run::text).collect(joining()))
                        .results()
                        .filter(word -> !word.group().isBlank())
                        .map(word -> new Word(row, word)))
            .collect(Collectors.partitioningBy(word -> word.row().sign() == '+'));
    List<Word> old = requireNonNull(sides.get(false));
    List<Word> now = requireNonNull(sides.get(true));
    if (!old.isEmpty() && !now.isEmpty()) {
      for (LineDiff.Change change :
          LineDiff.between(
              old.stream().map(word -> word.place().group()).toList(),
              now.stream().map(word -> word.place().group()).toList())) {
        for (List<Word> words :
            List.of(
                old.subList(change.oldStart(), change.oldEnd()),
                now.subList(change.newStart(), change.newEnd()))) {
          for (int at = 0; at < words.size(); at++) {
            Word word = words.get(at);
            boolean joined = at > 0 && words.get(at - 1).row().equals(word.row());
            word.row()
                .changed()
                .set(
                    joined ? words.get(at - 1).place().end() : word.place().start(),
                    word.place().end());
          }
        }
      }
    }
  }
}
