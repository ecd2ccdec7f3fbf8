package dev.dross.testing;

import java.util.regex.Pattern;
import org.jline.builtins.ScreenTerminal;

/** JLine's terminal emulator, for the text that it shows. */
final class Emulator {
  /** It gives up on sequences as long as two true colours. */
  private static final Pattern COLOURS = Pattern.compile("\033\\[[\\d;]*m");

  private final ScreenTerminal screen;

  Emulator(int columns, int rows) {
    screen = new ScreenTerminal(Math.max(2, columns), Math.max(2, rows));
  }

  void write(String bytes) {
    screen.write(COLOURS.matcher(bytes).replaceAll(""));
  }

  void resize(int columns, int rows) {
    screen.setSize(columns, rows);
  }

  @Override
  public String toString() {
    return screen.toString();
  }
}
