package dev.dross.tui.term;

import static java.util.stream.Collectors.joining;

import com.googlecode.lanterna.input.BasicCharacterPattern;
import com.googlecode.lanterna.input.CharacterPattern;
import com.googlecode.lanterna.input.CtrlAndCharacterPattern;
import com.googlecode.lanterna.input.EscapeSequenceCharacterPattern;
import com.googlecode.lanterna.input.InputDecoder;
import com.googlecode.lanterna.input.KeyStroke;
import com.googlecode.lanterna.input.KeyType;
import com.googlecode.lanterna.input.NormalCharacterPattern;
import dev.dross.engine.store.DecodedText;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decodes what a terminal sends: keys through Lanterna, and the mouse reports and pastes that it
 * lacks.
 */
public final class Input {
  private static final Pattern CONTROL = Pattern.compile("\033\\[[0-?]*[@-~]");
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

  private final Reader source;
  private final InputDecoder decoder;
  private Event.@Nullable Mouse lastClick;
  private long lastClickAt;

  /** A control sequence that is no key. */
  private static final class Sequence extends KeyStroke {
    private final String text;

    Sequence(String text) {
      super(KeyType.Unknown);
      this.text = text;
    }
  }

  public Input(Reader source) {
    this.source = source;
    // One character at a time, or the decoder's own buffer would swallow the start of a paste.
    decoder =
        new InputDecoder(
            new FilterReader(source) {
              @Override
              public int read(char[] buffer, int offset, int length) throws IOException {
                return super.read(buffer, offset, Math.min(1, length));
              }
            });
    // Of two patterns that match, the later wins.
    decoder.addProfile(
        () ->
            List.of(
                Input::anySequence,
                new CtrlAndCharacterPattern(),
                new NormalCharacterPattern(),
                new EscapeSequenceCharacterPattern(),
                key(KeyType.Escape, '\033'),
                key(KeyType.Tab, '\t'),
                key(KeyType.Enter, '\r'),
                key(KeyType.Enter, '\n'),
                key(KeyType.Backspace, '\177'),
                key(KeyType.Backspace, '\b')));
  }

  /** Waits for the next event; empty once the terminal is closed. */
  public Optional<Event> next() throws IOException {
    while (true) {
      KeyStroke stroke = decoder.getNextCharacter(true);
      if (stroke == null) {
        continue;
      }
      if (stroke.getKeyType() == KeyType.EOF) {
        return Optional.empty();
      }
      Optional<Event> event =
          stroke instanceof Sequence sequence
              ? decode(sequence.text)
              : Optional.of(new Event.Key(name(stroke)));
      if (event.isPresent()) {
        return event;
      }
    }
  }

  private String name(KeyStroke stroke) throws IOException {
    if (stroke.getKeyType() != KeyType.Character) {
      return NAMES.getOrDefault(stroke.getKeyType(), stroke.getKeyType().name());
    }
    char typed = stroke.getCharacter();
    if (stroke.isCtrlDown()) {
      return "Ctrl-" + Character.toUpperCase(typed);
    }
    return Character.isHighSurrogate(typed)
        ? "" + typed + (char) source.read()
        : String.valueOf(typed);
  }

  private Optional<Event> decode(String sequence) throws IOException {
    if (sequence.equals(PASTE_START)) {
      return Optional.of(paste());
    }
    Matcher report = MOUSE.matcher(sequence);
    if (!report.matches()) {
      return Optional.empty();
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

  /** Takes any control sequence whole, so that an unknown one is never read as keys. */
  private static CharacterPattern.@Nullable Matching anySequence(List<Character> typed) {
    String text = typed.stream().map(String::valueOf).collect(joining());
    Matcher sequence = CONTROL.matcher(text);
    if (sequence.matches()) {
      return new CharacterPattern.Matching(new Sequence(text));
    }
    return sequence.hitEnd() ? CharacterPattern.Matching.NOT_YET : null;
  }
}
