package dev.dross.tui.paint;

/** What a colour is for, in a theme's {@code [interface]} table. */
public enum Tone {
  BACKGROUND,
  TEXT,
  MUTED,
  BORDER,
  ACCENT,
  /** The background of the top and bottom rows. */
  BAR,
  /** Text on the flamegraph's frames. */
  FRAME_TEXT,
  GOOD,
  WARN,
  BAD
}
