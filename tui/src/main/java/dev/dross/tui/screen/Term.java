package dev.dross.tui.screen;

import dev.dross.engine.Internal;

/** A word or a mark on a screen, and what it means. */
@Internal
public record Term(String name, String meaning) {
  /** Starts a group of terms. */
  public static Term heading(String text) {
    return new Term(text, "");
  }
}
