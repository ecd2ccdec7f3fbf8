package dev.dross.skelebuild.excerpt;

import dev.dross.engine.Words;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.node.ThematicBreak;
import org.commonmark.parser.Parser;

/** Writes CommonMark in which no source text, name or note can break out of its place. */
public final class Markdown {
  private static final Pattern BACKTICKS = Pattern.compile("`{3,}");
  private static final Pattern MARKUP =
      Pattern.compile("[\\\\`*\\[\\]<>&#~|]|(?<![\\p{L}\\d])_|_(?![\\p{L}\\d])");

  private final StringBuilder text = new StringBuilder();
  private int lines;

  /** The line, from 0, at which the next block will start. */
  public int nextLine() {
    return lines + (lines > 0 ? 1 : 0);
  }

  /** A heading of plain text over a fenced block. Its code starts three lines below. */
  public void section(String heading, String language, String code) {
    String fence =
        "`"
            .repeat(
                BACKTICKS
                    .matcher(code)
                    .results()
                    .mapToInt(run -> run.group().length() + 1)
                    .max()
                    .orElse(3));
    block("### " + escape(heading));
    block(
        fence
            + language
            + "\n"
            + Words.printable(code)
            + (code.endsWith("\n") || code.isEmpty() ? "" : "\n")
            + fence);
  }

  /**
   * A note as it was written. A fence or HTML block that it leaves open is closed, or it would
   * swallow the rest.
   */
  public void note(String note) {
    String own = note.replaceFirst("\n+$", "");
    block(Stream.of("```", "~~~", "<").anyMatch(own::contains) ? own + closer(own) : own);
  }

  /** Plain text as it must be written in Markdown. */
  public static String escape(String plain) {
    return MARKUP.matcher(Words.printable(plain).replace('\n', ' ')).replaceAll("\\\\$0");
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private void block(String block) {
    lines = nextLine() + (int) block.chars().filter(c -> c == '\n').count() + 1;
    text.append(text.isEmpty() ? "" : "\n").append(block).append('\n');
  }

  private static String closer(String note) {
    if (lastBlock(note) instanceof FencedCodeBlock open) {
      return "\n" + open.getFenceCharacter().repeat(open.getOpeningFenceLength());
    }
    return Stream.of("", "\n-->", "\n</pre>", "\n?>", "\n]]>")
        .filter(closer -> lastBlock(note + closer) instanceof ThematicBreak)
        .findFirst()
        .orElse("");
  }

  /** What a rule after the note would turn out to be. */
  private static Node lastBlock(String note) {
    return Parser.builder().build().parse(note + "\n\n***\n").getLastChild();
  }
}
