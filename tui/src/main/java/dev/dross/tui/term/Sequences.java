package dev.dross.tui.term;

import java.io.IOException;
import java.io.Reader;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/**
 * Cuts what a terminal sends into characters and whole escape sequences, by ECMA-48, so that no
 * part of an unknown sequence is ever read as a key.
 */
final class Sequences {
  private static final char ESC = '\033';
  private static final int NOTHING = -1;

  /** After Esc alone, which is also a key. */
  private static final Duration MOMENT = Duration.ofMillis(40);

  /** Inside a sequence, which a slow line may deliver in parts. */
  private static final Duration PATIENCE = Duration.ofMillis(500);

  private final Reader source;
  private int held = NOTHING;

  Sequences(Reader source) {
    this.source = source;
  }

  /** Waits for the next; empty at the end. */
  Optional<String> next() throws IOException {
    int first = read();
    if (first == NOTHING) {
      return Optional.empty();
    }
    if (Character.isHighSurrogate((char) first)) {
      return Optional.of("" + (char) first + (char) read());
    }
    return Optional.of(first == ESC ? escape() : String.valueOf((char) first));
  }

  /** Waits for one character. */
  int read() throws IOException {
    int next = held == NOTHING ? source.read() : held;
    held = NOTHING;
    return next;
  }

  private String escape() throws IOException {
    int kind = within(MOMENT);
    StringBuilder text = new StringBuilder().append(ESC);
    switch (kind) {
      case '[' -> control(text.append('['));
      case 'O', 'N' -> toFinalCharacter(text.append((char) kind));
      case ']', 'P', '_', '^', 'X' -> {
        text.append((char) kind);
        skipString();
      }
      default -> held = kind;
    }
    return text.toString();
  }

  private void control(StringBuilder text) throws IOException {
    toFinalCharacter(text);
    // The Linux console's function keys, and a mouse report in the oldest form, go on past it.
    int more = text.toString().equals("\033[[") ? 1 : text.toString().equals("\033[M") ? 3 : 0;
    while (more > 0 && take(text) != NOTHING) {
      more--;
    }
  }

  /** rxvt ends shifted keys with a dollar sign, which elsewhere only a report has in its middle. */
  private void toFinalCharacter(StringBuilder text) throws IOException {
    int last = take(text);
    while (last != NOTHING && last < '@' && !(last == '$' && text.indexOf(";") < 0)) {
      last = take(text);
    }
  }

  private void skipString() throws IOException {
    int next = within(PATIENCE);
    while (next != NOTHING && next != '\007' && next != ESC) {
      next = within(PATIENCE);
    }
    if (next == ESC) {
      var _ = within(PATIENCE);
    }
  }

  /** A control character breaks a sequence off, and counts on its own. */
  private int take(StringBuilder text) throws IOException {
    int next = within(PATIENCE);
    if (next < ' ') {
      held = next;
      return NOTHING;
    }
    text.append((char) next);
    return next;
  }

  private int within(Duration time) throws IOException {
    long deadline = System.nanoTime() + time.toNanos();
    while (!source.ready()) {
      if (System.nanoTime() - deadline > 0) {
        return NOTHING;
      }
      LockSupport.parkNanos(Duration.ofMillis(2).toNanos());
    }
    return source.read();
  }
}
