package dev.dross.engine.store;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.Words;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sizes as people write them. A kB is 1,000 bytes, and a KiB 1,024. */
@Internal
public final class ByteSize {
  private static final String PREFIXES = "kMGT";
  private static final Pattern SIZE = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(?:([KMGT])(I)?)?B?");

  private ByteSize() {}

  /** {@code origin} names the setting in an error. */
  public static long parse(String text, String origin) {
    Matcher size = SIZE.matcher(text.strip().toUpperCase(Locale.ROOT));
    if (!size.matches()) {
      throw DrossException.input(
          "invalid_value",
          origin + " is `" + text + "`, which is no size",
          "write it like 500MB or 40GB");
    }
    int power = size.group(2) == null ? 0 : "KMGT".indexOf(size.group(2)) + 1;
    double unit = Math.pow(size.group(3) == null ? 1000 : 1024, power);
    return Math.round(Double.parseDouble(size.group(1)) * unit);
  }

  public static String format(long bytes) {
    double amount = (double) bytes;
    int power = 0;
    while (amount >= 1000 && power < PREFIXES.length()) {
      amount /= 1000;
      power++;
    }
    return power == 0 ? bytes + " B" : Words.format("%.1f %cB", amount, PREFIXES.charAt(power - 1));
  }
}
