package dev.dross.tui.paint;

import org.jspecify.annotations.Nullable;

/** How text looks. A null colour leaves the one that is already there. */
public record Style(@Nullable Rgb ink, @Nullable Rgb paper, boolean isBold, boolean isReversed) {
  public static final Style PLAIN = new Style(null, null, false, false);

  public static Style of(Rgb ink) {
    return new Style(ink, null, false, false);
  }

  public Style on(Rgb colour) {
    return new Style(ink, colour, isBold, isReversed);
  }

  public Style bold() {
    return new Style(ink, paper, true, isReversed);
  }

  public Style reversed() {
    return new Style(ink, paper, isBold, true);
  }

  /** Whether it leaves open none of the colours that {@code below} has. */
  boolean covers(Style below) {
    return (ink != null || below.ink == null) && (paper != null || below.paper == null);
  }

  /** This style, with the colours that it leaves open taken from {@code below}. */
  Style over(Style below) {
    return new Style(
        ink == null ? below.ink : ink, paper == null ? below.paper : paper, isBold, isReversed);
  }

  // Written out, since a record's own go through method handles, and this is asked of every cell.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Style that
        && code(ink) == code(that.ink)
        && code(paper) == code(that.paper)
        && isBold == that.isBold
        && isReversed == that.isReversed;
  }

  @Override
  public int hashCode() {
    return code(ink) * 31 + code(paper);
  }

  private static int code(@Nullable Rgb colour) {
    return colour == null ? -1 : colour.value();
  }
}
