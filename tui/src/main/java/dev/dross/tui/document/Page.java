package dev.dross.tui.document;

import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.Highlights;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.widget.Code;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Markdown, classified for colouring line by line. Making one parses its Rust, so that is done off
 * the UI thread.
 */
final class Page {
  private static final Pattern FENCE = Pattern.compile("(`{3,}|~{3,})\\s*(\\w*).*");

  private final List<Function<Theme, Line>> lines = new ArrayList<>();
  private final List<String> all;
  private final BitSet prose = new BitSet();

  Page(String markdown) {
    all = markdown.lines().toList();
    for (int at = 0; at < all.size(); at++) {
      String text = all.get(at);
      Matcher fence = FENCE.matcher(text);
      if (!fence.matches()) {
        prose.set(at, !text.startsWith("<!--"));
        lines.add(
            theme ->
                Line.of(
                    text,
                    text.startsWith("#")
                        ? theme.style(Tone.ACCENT).bold()
                        : theme.style(
                            text.startsWith("<!--")
                                ? Tone.MUTED
                                : text.startsWith(">") ? Tone.WARN : Tone.TEXT)));
        continue;
      }
      int length = all.subList(at + 1, all.size()).indexOf(fence.group(1));
      List<String> code = all.subList(at + 1, length < 0 ? all.size() : at + 1 + length);
      lines.add(theme -> Line.of(text, theme.style(Tone.BORDER)));
      addCode(fence.group(2), code);
      if (length >= 0) {
        lines.add(theme -> Line.of(fence.group(1), theme.style(Tone.BORDER)));
      }
      at += code.size() + 1;
    }
  }

  int size() {
    return lines.size();
  }

  String text(int line) {
    return all.get(line);
  }

  /** The rows that fill an area from line {@code top} on. Prose wraps, and code does not. */
  List<Line> rows(int top, int width, int height, Theme theme) {
    return IntStream.range(top, size())
        .boxed()
        .flatMap(
            at ->
                prose.get(at)
                    ? lines.get(at).apply(theme).wrap(width).stream()
                    : Stream.of(lines.get(at).apply(theme)))
        .limit(height)
        .toList();
  }

  private void addCode(String language, List<String> code) {
    if (language.equals("rust") && !code.isEmpty()) {
      Highlights highlights =
          new Highlights(SyntaxTree.parse(SourceText.of(String.join("\n", code) + "\n")));
      IntStream.rangeClosed(1, code.size())
          .forEach(number -> lines.add(theme -> Code.line(highlights, number, theme)));
    } else {
      code.forEach(
          text ->
              lines.add(
                  theme -> language.equals("diff") ? Code.diffLine(text, theme) : Line.of(text)));
    }
  }
}
