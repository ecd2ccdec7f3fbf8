package dev.dross.tui.widget;

import dev.dross.engine.Internal;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The user's own keys on one screen.
 *
 * @param actsAs for a pressed key, the built-in one that it stands for; empty to turn it off
 */
@Internal
public record Rebinding(Map<String, String> actsAs) {
  public static final Rebinding NONE = new Rebinding(Map.of());
  private static final Pattern MENTION = Pattern.compile("\\{([\\w-]+|[^\\w\\s])}");
  private static final Map<String, String> LABELS =
      Map.of("Left", "←", "Down", "↓", "Up", "↑", "Right", "→", " ", "Space");

  public String meaningOf(String pressed) {
    return actsAs.getOrDefault(pressed, pressed);
  }

  /** The keys that do what a built-in one did, the user's first. */
  public List<String> keysFor(String builtIn) {
    return Stream.concat(
            actsAs.keySet().stream().filter(key -> builtIn.equals(actsAs.get(key))).sorted(),
            Stream.of(builtIn).filter(key -> !actsAs.containsKey(key)))
        .toList();
  }

  /** How the screen writes the key that does what a built-in one did. */
  public String labelFor(String builtIn) {
    return keysFor(builtIn).stream().findFirst().map(Rebinding::label).orElse("(no key)");
  }

  /** Puts the user's keys in place of those in braces, as in "{u} takes it back". */
  public String spell(String text) {
    return MENTION
        .matcher(text)
        .replaceAll(key -> Matcher.quoteReplacement(labelFor(key.group(1))));
  }

  public static String label(String key) {
    return LABELS.getOrDefault(key, key);
  }
}
