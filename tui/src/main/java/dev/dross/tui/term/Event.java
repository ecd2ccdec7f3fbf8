package dev.dross.tui.term;

/** Something that the user did. */
public sealed interface Event {
  /** A key: the character that it types, or a name such as "Enter", "PgUp" or "Ctrl-C". */
  record Key(String name) implements Event {
    /** Whether it types a character. */
    public boolean isText() {
      return name.codePointCount(0, name.length()) == 1;
    }
  }

  /** The mouse, at a cell counted from 0. */
  record Mouse(Action action, int x, int y) implements Event {
    /** The rows that a wheel event scrolls down by; 0 for a click. */
    public int wheel() {
      return action == Action.WHEEL_DOWN ? 3 : action == Action.WHEEL_UP ? -3 : 0;
    }
  }

  /** What the mouse did. */
  enum Action {
    CLICK,
    DOUBLE_CLICK,
    WHEEL_UP,
    WHEEL_DOWN
  }

  /** Pasted text, whole, with plain line ends. */
  record Paste(String text) implements Event {}
}
