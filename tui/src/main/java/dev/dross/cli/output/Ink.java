package dev.dross.cli.output;

import dev.dross.engine.Words;
import dev.dross.engine.loss.Band;
import dev.dross.engine.loss.Dimension;

/** The colours of command output: the terminal's own, so that they suit any background. */
public enum Ink {
  BOLD(1),
  DIM(2),
  RED(31),
  GREEN(32),
  YELLOW(33),
  BLUE(34),
  MAGENTA(35),
  CYAN(36),
  BRIGHT_YELLOW(93);

  /** Text in one ink. */
  public record Inked(Ink ink, String text) {}

  private final int code;

  Ink(int code) {
    this.code = code;
  }

  public Inked of(Object text) {
    return new Inked(this, text.toString());
  }

  String around(String text) {
    return "\033[" + code + "m" + text + "\033[0m";
  }

  public static Ink of(Dimension dimension) {
    return switch (dimension) {
      case BLOAT -> YELLOW;
      case COMPLEXITY -> RED;
      case DUPLICATION -> BLUE;
      case STATE_CARDINALITY -> MAGENTA;
      case CODE_ECONOMY -> GREEN;
      case COUPLING_DENSITY -> CYAN;
      case LINT_DEBT -> BRIGHT_YELLOW;
    };
  }

  /** A change of loss: green if it fell, red if it rose. */
  public static Inked signed(double delta) {
    return (delta == 0 ? DIM : delta < 0 ? GREEN : RED).of(Words.format("%+.4f", delta));
  }

  public static Ink of(Band band) {
    return switch (band) {
      case EXCELLENT, GOOD -> GREEN;
      case FAIR -> YELLOW;
      case POOR -> RED;
    };
  }
}
