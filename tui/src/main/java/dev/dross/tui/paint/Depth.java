package dev.dross.tui.paint;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How many colours a terminal has. */
public enum Depth {
  NONE,
  SIXTEEN,
  INDEXED,
  TRUE;

  private static final int[] CUBE = {0, 95, 135, 175, 215, 255};

  /**
   * The terminal's red, yellow, green, cyan, blue and magenta, in the order of the colour wheel.
   */
  private static final int[] WHEEL = {1, 3, 2, 6, 4, 5};

  private static final int[] HUE_ENDS = {22, 70, 160, 200, 255, 345};

  /** What the environment promises. */
  public static Depth of(Map<String, String> environment) {
    String term = environment.getOrDefault("TERM", "");
    if (List.of("truecolor", "24bit").contains(environment.getOrDefault("COLORTERM", ""))
        || term.endsWith("-direct")) {
      return TRUE;
    }
    if (term.contains("256") || term.matches(".*(kitty|alacritty|foot|wezterm|ghostty).*")) {
      return INDEXED;
    }
    return term.startsWith("vt") ? NONE : SIXTEEN;
  }

  /** The escape sequence that switches to {@code style}. */
  String select(Style style) {
    return "\033[0"
        + (style.isBold() ? ";1" : "")
        + (style.isReversed() ? ";7" : "")
        + colour(style.ink(), 30)
        + colour(style.paper(), 40)
        + "m";
  }

  private String colour(@Nullable Rgb colour, int base) {
    if (colour == null) {
      return "";
    }
    return switch (this) {
      case NONE -> "";
      case SIXTEEN -> ";" + (base + basic(colour, base == 40));
      case INDEXED -> ";" + (base + 8) + ";5;" + indexed(colour);
      case TRUE ->
          ";" + (base + 8) + ";2;" + colour.red() + ";" + colour.green() + ";" + colour.blue();
    };
  }

  /** By hue, not by distance: the nearest of sixteen to most soft colours is grey. */
  private static int basic(Rgb colour, boolean isPaper) {
    int high = Math.max(colour.red(), Math.max(colour.green(), colour.blue()));
    int range = high - Math.min(colour.red(), Math.min(colour.green(), colour.blue()));
    if (range < 56) {
      if (high < (isPaper ? 110 : 64)) {
        return 0;
      }
      return high < 150 ? 60 : high < 225 ? 7 : 67;
    }
    double hue =
        (Math.toDegrees(
                    Math.atan2(
                        Math.sqrt(3) * (colour.green() - colour.blue()),
                        2.0 * colour.red() - colour.green() - colour.blue()))
                + 360)
            % 360;
    int sector = (int) Arrays.stream(HUE_ENDS).filter(end -> hue >= end).count() % WHEEL.length;
    return WHEEL[sector] + (high > 200 ? 60 : 0);
  }

  private static int indexed(Rgb colour) {
    int red = step(colour.red());
    int green = step(colour.green());
    int blue = step(colour.blue());
    int grey = Math.clamp(((colour.red() + colour.green() + colour.blue()) / 3 - 3) / 10, 0, 23);
    int level = 8 + 10 * grey;
    return distance(colour, level, level, level)
            < distance(colour, CUBE[red], CUBE[green], CUBE[blue])
        ? 232 + grey
        : 16 + 36 * red + 6 * green + blue;
  }

  private static int step(int level) {
    return level < 48 ? 0 : level < 115 ? 1 : (level - 35) / 40;
  }

  private static int distance(Rgb colour, int red, int green, int blue) {
    return Math.abs(colour.red() - red)
        + Math.abs(colour.green() - green)
        + Math.abs(colour.blue() - blue);
  }
}
