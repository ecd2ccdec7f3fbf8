package dev.dross.skelebuild;

import dev.dross.engine.DrossException;
import dev.dross.engine.store.DecodedText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Splits a script into commands as a POSIX shell would: quotes, backslashes, comments and heredocs.
 * Nothing is expanded, and nothing but skelebuild's own commands can be run.
 */
public final class Script {
  private final String text;
  private final List<Line> commands = new ArrayList<>();
  private int at;
  private int counted;
  private int line = 1;

  /**
   * One command, without any leading {@code dross skelebuild}, and the heredoc that is its stdin.
   */
  public record Line(int number, List<String> words, Optional<String> heredoc) {}

  private Script(String text) {
    this.text = text;
  }

  /** Throws with the code "unfinished" if a quote or heredoc is still open at the end. */
  public static List<Line> parse(String text) {
    Script script = new Script(DecodedText.plainLineEnds(text));
    while (script.at < script.text.length()) {
      script.command();
    }
    return List.copyOf(script.commands);
  }

  private void command() {
    line += (int) text.substring(counted, at).chars().filter(c -> c == '\n').count();
    counted = at;
    List<String> words = new ArrayList<>();
    String delimiter = null;
    boolean stripTabs = false;
    for (skipBlanks(); at < text.length() && text.charAt(at) != '\n'; skipBlanks()) {
      if (text.charAt(at) == '#') {
        at = endOfLine();
      } else if (text.startsWith("<<", at)) {
        stripTabs = text.startsWith("<<-", at);
        at += stripTabs ? 3 : 2;
        skipBlanks();
        delimiter = word();
      } else {
        words.add(word());
      }
    }
    at++;
    Optional<String> heredoc =
        delimiter == null ? Optional.empty() : Optional.of(heredoc(delimiter, stripTabs));
    if (!words.isEmpty() && words.getFirst().matches("(.*/)?dross")) {
      words.removeFirst();
    }
    if (!words.isEmpty() && words.getFirst().equals("skelebuild")) {
      words.removeFirst();
    }
    if (!words.isEmpty()) {
      commands.add(new Line(line, List.copyOf(words), heredoc));
    }
  }

  private String word() {
    StringBuilder word = new StringBuilder();
    char quote = 0;
    while (at < text.length()
        && (quote != 0
            || !(Character.isWhitespace(text.charAt(at)) || text.startsWith("<<", at)))) {
      char c = text.charAt(at++);
      if (c == quote || (quote == 0 && (c == '\'' || c == '"'))) {
        quote = quote == 0 ? c : 0;
      } else if (c == '\\'
          && at < text.length()
          && (quote == 0 || (quote == '"' && "\"\\$`\n".indexOf(text.charAt(at)) >= 0))) {
        word.append(text.charAt(at) == '\n' ? "" : text.charAt(at));
        at++;
      } else if (quote == 0 && (c == '|' || c == ';' || c == '&')) {
        throw DrossException.input(
            "script",
            "line " + line + ": `" + c + "` is for a real shell",
            "write one command a line, and quote targets such as '<&T as Trait>'");
      } else {
        word.append(c);
      }
    }
    if (quote != 0) {
      throw unfinished("a " + quote + " is never closed");
    }
    return word.toString();
  }

  private String heredoc(String delimiter, boolean stripTabs) {
    StringBuilder body = new StringBuilder();
    while (at < text.length()) {
      String next = text.substring(at, endOfLine());
      at = endOfLine() + 1;
      next = stripTabs ? next.replaceFirst("^\t+", "") : next;
      if (next.equals(delimiter)) {
        return body.toString();
      }
      body.append(next).append('\n');
    }
    throw unfinished("the heredoc has no closing `" + delimiter + "` line");
  }

  private void skipBlanks() {
    while (at < text.length()
        && text.charAt(at) != '\n'
        && (Character.isWhitespace(text.charAt(at)) || text.startsWith("\\\n", at))) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
  }

  private int endOfLine() {
    int end = text.indexOf('\n', at);
    return end < 0 ? text.length() : end;
  }

  private DrossException unfinished(String what) {
    return DrossException.input(
        "unfinished", "line " + line + ": " + what, "close it; nothing was changed");
  }
}
