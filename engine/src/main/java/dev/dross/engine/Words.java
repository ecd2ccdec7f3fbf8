package dev.dross.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Wording that messages share, the same in every locale. */
public final class Words {
  private Words() {}

  /** "1 line", "1,200 lines". */
  public static String count(long number, String noun) {
    return format("%,d %s%s", number, noun, number == 1 ? "" : noun.endsWith("s") ? "es" : "s");
  }

  /** A share as "12%", with a decimal below 10% so that small ones do not all read 0%. */
  public static String percent(double share) {
    if (share > 0 && share < 0.0005) {
      return "<0.1%";
    }
    // Without a formatter, which is slow for the hundreds that one frame shows.
    long permille = Math.round(share * 1000);
    return share > 0 && permille < 100
        ? permille / 10 + "." + permille % 10 + "%"
        : Math.round(share * 100) + "%";
  }

  /** A change of the loss, with its sign. In a large codebase it needs more than four decimals. */
  public static String delta(double delta) {
    return delta(delta, delta);
  }

  /** The same for a column, with decimals enough for its {@code smallest} change. */
  public static String delta(double delta, double smallest) {
    double size = Math.abs(smallest);
    int decimals = size < 5e-9 ? 4 : Math.max(4, (int) Math.ceil(-Math.log10(size * 2)));
    return format("%+." + decimals + "f", delta);
  }

  /** Two losses around an arrow, with as many decimals as it takes to tell them apart. */
  @Internal
  public static String change(double before, String arrow, double after) {
    int decimals = 4;
    while (decimals < 8
        && Math.abs(after - before) > 1e-8
        && Math.abs(after - before) < Math.pow(10, -decimals)) {
      decimals++;
    }
    return format("%." + decimals + "f %s %." + decimals + "f", before, arrow, after);
  }

  /** A change as a share of a whole, with its sign: "-12%", "+0.4%" or "-0.02%". */
  @Internal
  public static String signedShare(double change, double whole) {
    double share = whole == 0 ? 0 : Math.abs(change / whole);
    if (share < 1e-9) {
      return "0%";
    }
    String size = share < 0.001 ? format("%.2f%%", Math.max(0.01, share * 100)) : percent(share);
    return (change < 0 ? "-" : "+") + size;
  }

  @SuppressWarnings("AnnotateFormatMethod")
  public static String format(String template, Object... arguments) {
    return PlainFormat.of(template, arguments)
        .orElseGet(() -> String.format(Locale.ROOT, template, arguments));
  }

  /** The first {@code limit} texts, one a line and indented, and then how many more there are. */
  public static String listed(List<String> texts, int limit) {
    return texts.stream().limit(limit).map(text -> "  " + text).collect(joining("\n"))
        + (texts.size() > limit ? "\n  +" + (texts.size() - limit) + " more" : "");
  }

  /**
   * Text as one word of a shell command: in double quotes, unless it has what they would not keep
   * as text.
   */
  public static String shellWord(String text) {
    if (!printable(text).equals(text) || text.contains("\n") || text.contains("\t")) {
      StringBuilder escaped = new StringBuilder("$'");
      for (byte b : text.getBytes(UTF_8)) {
        escaped.append(
            b < ' ' || b == 0x7f || b == '\'' || b == '\\' ? format("\\x%02x", b) : (char) b);
      }
      return escaped + "'";
    }
    return text.matches("[^\"$`\\\\!]*")
        ? '"' + text + '"'
        : "'" + text.replace("'", "'\\''") + "'";
  }

  /** The choice that is spelled most like {@code typed}; the first of equals. */
  public static String nearest(String typed, Collection<String> choices) {
    return choices.stream()
        .min(
            Comparator.comparingInt(
                choice -> choice.startsWith(typed) ? 1 : distance(typed, choice)))
        .orElseThrow();
  }

  /** The number of single-character edits between two words. */
  public static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }

  /**
   * Replaces control characters with their visible pictures, so that text cannot drive a terminal.
   */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    text.codePoints().forEach(c -> safe.appendCodePoint(c == '\n' || c == '\t' ? c : printable(c)));
    return safe.toString();
  }

  /** The character itself, or a visible stand-in for a control or direction-changing one. */
  public static int printable(int c) {
    if (c < 0x20) {
      return 0x2400 + c;
    }
    boolean reorders = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    return Character.isISOControl(c) || reorders || c == 0xfffe || c == 0xffff ? 0xfffd : c;
  }

  /** "a, b and c", or beyond {@code most} of them "a, b and 3 more". */
  @Internal
  public static String some(List<String> names, int most) {
    List<String> shown = new ArrayList<>(names.subList(0, Math.min(most, names.size())));
    if (names.size() > most) {
      shown.add((names.size() - most) + " more");
    }
    return shown.size() < 2
        ? String.join("", shown)
        : String.join(", ", shown.subList(0, shown.size() - 1)) + " and " + shown.getLast();
  }
}
