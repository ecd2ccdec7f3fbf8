package dev.dross.tui.term;

import com.googlecode.lanterna.input.BasicCharacterPattern;
import com.googlecode.lanterna.input.CharacterPattern;
import com.googlecode.lanterna.input.CtrlAndCharacterPattern;
import com.googlecode.lanterna.input.EscapeSequenceCharacterPattern;
import com.googlecode.lanterna.input.KeyStroke;
import com.googlecode.lanterna.input.KeyType;
import com.googlecode.lanterna.input.NormalCharacterPattern;
import dev.dross.engine.store.DecodedText;
import java.io.IOException;
import java.io.Reader;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decodes what a terminal sends: keys through Lanterna, and the mouse reports and pastes that it
 * lacks.
 */
public final class Input {
  /** Reports of the cursor's place and the like have other forms. */
  private static final Pattern KEY_SEQUENCE =
      Pattern.compile("\033(O[A-S]|\\[(1;\\d{1,2})?[A-HP-SZ]|\\[\\d{1,2}(;\\d{1,2})?~)");

  private static final Pattern MOUSE = Pattern.compile("\033\\[<(\\d{1,4});(\\d{1,5});(\\d{1,5})M");
  private static final String PASTE_START = "\033[200~";
  private static final String PASTE_END = "\033[201~";
  private static final Duration DOUBLE_CLICK = Duration.ofMillis(400);
  private static final Map<KeyType, String> NAMES =
      Map.of(
          KeyType.ArrowUp,
          "Up",
          KeyType.ArrowDown,
          "Down",
          KeyType.ArrowLeft,
          "Left",
          KeyType.ArrowRight,
          "Right",
          KeyType.PageUp,
          "PgUp",
          KeyType.PageDown,
          "PgDn",
          KeyType.Escape,
          "Esc",
          KeyType.ReverseTab,
          "Shift-Tab");

  /** Of two that match, the later wins. */
  private static final List<CharacterPattern> KEYS =
      List.of(
          new CtrlAndCharacterPattern(),
          new NormalCharacterPattern(),
          new EscapeSequenceCharacterPattern(),
          key(KeyType.Escape, '\033'),
          key(KeyType.Tab, '\t'),
          key(KeyType.Enter, '\r'),
          key(KeyType.Enter, '\n'),
          key(KeyType.Backspace, '\177'),
          key(KeyType.Backspace, '\b'));

  private final Sequences source;
  private Event.@Nullable Mouse lastClick;
  private long lastClickAt;

  public Input(Reader source) {
    this.source = new Sequences(source);
  }

  /** Waits for the next event; empty once the terminal is closed. */
  public Optional<Event> next() throws IOException {
    for (Optional<String> sent = source.next(); sent.isPresent(); sent = source.next()) {
      Optional<Event> event = decode(sent.get());
      if (event.isPresent()) {
        return event;
      }
    }
    return Optional.empty();
  }

  private static Optional<Event> keyOf(String sent) {
    if (sent.charAt(0) > 0x9f) {
      return Optional.of(new Event.Key(sent));
    }
    if (sent.length() > 1 && !KEY_SEQUENCE.matcher(sent).matches()) {
      return Optional.empty();
    }
    List<Character> characters = sent.chars().mapToObj(letter -> (char) letter).toList();
    return KEYS.reversed().stream()
        .map(pattern -> pattern.match(characters))
        .filter(Objects::nonNull)
        .map(match -> match.fullMatch)
        .filter(Objects::nonNull)
        .findFirst()
        .map(stroke -> new Event.Key(name(stroke)));
  }

  private static String name(KeyStroke stroke) {
    if (stroke.getKeyType() != KeyType.Character) {
      return NAMES.getOrDefault(stroke.getKeyType(), stroke.getKeyType().name());
    }
    char typed = stroke.getCharacter();
    return stroke.isCtrlDown() ? "Ctrl-" + Character.toUpperCase(typed) : String.valueOf(typed);
  }

  private Optional<Event> decode(String sequence) throws IOException {
    if (sequence.equals(PASTE_START)) {
      return Optional.of(paste());
    }
    Matcher report = MOUSE.matcher(sequence);
    if (!report.matches()) {
      return keyOf(sequence);
    }
    int x = Integer.parseInt(report.group(2)) - 1;
    int y = Integer.parseInt(report.group(3)) - 1;
    return switch (Integer.parseInt(report.group(1))) {
      case 0 -> Optional.of(click(x, y));
      case 64 -> Optional.of(new Event.Mouse(Event.Action.WHEEL_UP, x, y));
      case 65 -> Optional.of(new Event.Mouse(Event.Action.WHEEL_DOWN, x, y));
      default -> Optional.empty();
    };
  }

  private Event click(int x, int y) {
    Event.Mouse click = new Event.Mouse(Event.Action.CLICK, x, y);
    boolean again =
        click.equals(lastClick) && System.nanoTime() - lastClickAt < DOUBLE_CLICK.toNanos();
    lastClick = again ? null : click;
    lastClickAt = System.nanoTime();
    return again ? new Event.Mouse(Event.Action.DOUBLE_CLICK, x, y) : click;
  }

  private Event paste() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int next = source.read(); next >= 0; next = source.read()) {
      text.append((char) next);
      if (text.indexOf(PASTE_END, text.length() - PASTE_END.length()) >= 0) {
        text.setLength(text.length() - PASTE_END.length());
        break;
      }
    }
    return new Event.Paste(DecodedText.plainLineEnds(text.toString()));
  }

  private static CharacterPattern key(KeyType type, char character) {
    return new BasicCharacterPattern(new KeyStroke(type), character);
  }
}
