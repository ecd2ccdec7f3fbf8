package dev.dross.tui.explore.split;

import java.util.Optional;

/** The pane in which a function's source is shown. Lines count from 1. */
public interface SourceWindow {
  int topLine();

  /** The lines that a movement key stands for; 0 for another key. */
  int step(String key);

  /** The line at a cell of the screen. */
  Optional<Integer> lineAt(int x, int y);

  /** Scrolls as little as it takes to show a line. */
  void reveal(int line);

  /** Scrolls so that a line is near the top. */
  void startAt(int line);
}
