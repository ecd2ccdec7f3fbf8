package dev.dross.tui.widget;

import dev.dross.engine.Internal;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** What is typed after {@code /}. */
@Internal
public final class SearchText {
  private SearchText() {}

  /**
   * Matches the text as it stands, since Rust is full of brackets, and also as a regex if it is
   * one. Without a capital in it, case is ignored.
   */
  public static Pattern of(String typed) {
    int flags =
        typed.chars().anyMatch(Character::isUpperCase)
            ? 0
            : Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
    return Pattern.compile(
        Pattern.quote(typed) + (faultOf(typed).isEmpty() ? "|" + typed : ""), flags);
  }

  /** Why it is no regex, if it is none. */
  public static Optional<String> faultOf(String typed) {
    try {
      var _ = Pattern.compile(typed);
      return Optional.empty();
    } catch (PatternSyntaxException e) {
      return Optional.of(e.getDescription());
    }
  }
}
