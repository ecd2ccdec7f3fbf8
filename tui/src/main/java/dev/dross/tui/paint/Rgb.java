package dev.dross.tui.paint;

import dev.dross.engine.Words;
import java.util.Optional;
import java.util.regex.Pattern;

/** A colour, as {@code 0xRRGGBB}. */
public record Rgb(int value) {
  private static final Pattern HEX = Pattern.compile("#[0-9a-fA-F]{6}");

  /** Reads {@code #rrggbb}. */
  public static Optional<Rgb> parse(String text) {
    return HEX.matcher(text).matches()
        ? Optional.of(new Rgb(Integer.parseInt(text.substring(1), 16)))
        : Optional.empty();
  }

  int red() {
    return value >> 16;
  }

  int green() {
    return (value >> 8) & 0xff;
  }

  int blue() {
    return value & 0xff;
  }

  /** This colour, moved towards {@code other} by a fraction. */
  public Rgb mix(Rgb other, double fraction) {
    return new Rgb(
        between(red(), other.red(), fraction) << 16
            | between(green(), other.green(), fraction) << 8
            | between(blue(), other.blue(), fraction));
  }

  /** {@code #rrggbb}. */
  public String hex() {
    return Words.format("#%06x", value);
  }

  private static int between(int from, int to, double fraction) {
    return (int) Math.round(from + (to - from) * fraction);
  }
}
