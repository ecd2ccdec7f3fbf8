package dev.dross.engine.optimize.agent;

import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Span;

/**
 * A place whose text the search may change: a prompt, or a fallback that echoes its input.
 *
 * @param text what it says to the running program
 * @param written how it stands in its file
 */
public record Site(
    RepoPath file, int line, String name, Form form, Span span, String text, String written) {
  /** How the text is written. */
  public enum Form {
    LITERAL,
    /** The literal of a {@code format!}, in which a brace is doubled. */
    TEMPLATE,
    /** A whole file that {@code include_str!} reads. */
    FILE,
    /** An expression, for which a fixed string can stand. */
    ECHO
  }

  /** Plain text, as it has to be added to this site's. */
  public String escaped(String plain) {
    return form == Form.TEMPLATE ? plain.replace("{", "{{").replace("}", "}}") : plain;
  }

  Edit saying(String wanted, boolean crlf) {
    String source =
        switch (form) {
          case LITERAL, TEMPLATE -> Literals.rewrite(written, wanted);
          case FILE -> wanted;
          case ECHO ->
              Literals.quote(wanted)
                  + (written.endsWith(".into()") || written.endsWith(".clone()")
                      ? ".into()"
                      : ".to_string()");
        };
    return new Edit(span, crlf ? source.replaceAll("\r?\n", "\r\n") : source);
  }
}
