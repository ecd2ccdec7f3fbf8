package dev.dross.engine.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dross.engine.DrossException;
import dev.dross.engine.source.Edit;
import dev.dross.engine.store.AtomicFile;
import dev.dross.engine.store.DecodedText;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A part of someone else's Markdown file that dross keeps up to date. */
public record MarkedSection(String content) {
  private static final String BEGIN =
      "<!-- dross:begin (replaced by `dross agent pack --write`) -->";
  private static final String END = "<!-- dross:end -->";
  private static final Pattern MARK =
      Pattern.compile("(?m)^\ufeff?(<!-- dross:(begin|end)\\b.*?-->)");

  public String text() {
    return BEGIN + "\n" + content + END + "\n";
  }

  /**
   * Replaces the section, or appends it, in the file's own encoding and line ends. Says whether
   * that changed anything.
   */
  public boolean putInto(Path file) {
    byte[] bytes;
    try {
      bytes = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
    } catch (IOException e) {
      throw DrossException.io("read " + file, e);
    }
    // Latin-1 carries any 8-bit text through unchanged, and the section is ASCII.
    Charset found = DecodedText.encodingOf(bytes);
    Charset encoding = found.name().startsWith("UTF-") ? found : ISO_8859_1;
    String old = new String(bytes, encoding);
    List<MatchResult> marks = MARK.matcher(old).results().toList();
    if (!marks.isEmpty()
        && !marks.stream().map(mark -> mark.group(2)).toList().equals(List.of("begin", "end"))) {
      throw DrossException.input(
          "damaged",
          file + " has dross's marks, but not one `begin` and then one `end`",
          "delete the marks and what is between them, then run the command again");
    }
    String newline = Edit.usesCrlf(old) ? "\r\n" : "\n";
    String own = text().strip().replace("\n", newline);
    String fresh =
        marks.isEmpty()
            ? old
                + (old.isEmpty() ? "" : old.endsWith("\n") ? newline : newline + newline)
                + own
                + newline
            : old.substring(0, marks.getFirst().start(1))
                + own
                + old.substring(marks.getLast().end());
    if (!fresh.equals(old)) {
      AtomicFile.write(file, fresh.getBytes(encoding));
    }
    return !fresh.equals(old);
  }
}
