package dev.dross.tui.term;

import java.io.IOException;
import java.util.List;

/** What the screens need of a terminal, besides drawing. */
public interface Device {
  /**
   * Has {@code message} run on the UI thread, and the screen drawn afterwards. Any thread may call
   * it.
   */
  void post(Runnable message);

  /** Lends the terminal to a program until it ends, and returns its exit code. */
  int run(List<String> command) throws IOException;

  /** Puts text on the clipboard. */
  void copy(String text);

  /** Goes back to the shell until the user resumes the job. */
  void suspend();

  /** Draws everything afresh. */
  void repaint();
}
