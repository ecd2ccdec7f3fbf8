package dev.dross.skelebuild.budget;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What to keep of a document.
 *
 * @param opened a body of which only the first {@code lines} are shown
 */
public record Choice(Set<Unit> kept, @Nullable Unit opened, int lines) {
  /** After so many that do not fit, the room that is left is not worth the search. */
  private static final int MISSES = 12;

  private static final int CHARACTERS_IN_A_TOKEN = 5;

  /**
   * The most useful choice whose {@code tokens} are within a limit. {@code tokens} need not count
   * past the limit.
   */
  public static Choice within(int limit, List<Unit> units, ToIntFunction<Choice> tokens) {
    List<Unit> order =
        units.stream()
            .sorted(
                Comparator.comparingInt(Unit::stage)
                    .thenComparingDouble(unit -> unit.worth)
                    .reversed()
                    .thenComparingInt(Unit::depth)
                    .thenComparingInt(unit -> unit.size))
            .toList();
    IntFunction<Choice> first =
        count -> new Choice(new HashSet<>(order.subList(0, count)), null, 0);
    int count = most(order.size(), some -> tokens.applyAsInt(first.apply(some)) <= limit);
    Choice choice = first.apply(count);
    choice.fill(order.subList(count, order.size()), limit, tokens);
    if (tokens.applyAsInt(choice) >= limit / 2) {
      return choice;
    }
    // One large body may be all that there is left to show.
    return order.stream()
        .filter(unit -> unit.kind == Unit.Kind.BODY && choice.mayAdd(unit))
        .findFirst()
        .map(
            body ->
                new Choice(
                    choice.kept,
                    body,
                    most(
                        limit,
                        lines -> tokens.applyAsInt(new Choice(choice.kept, body, lines)) <= limit)))
        .orElse(choice);
  }

  public int openingOf(Unit body) {
    return body.equals(opened) ? lines : 0;
  }

  /** What did not fit may have been large, and have left room for smaller things behind it. */
  private void fill(List<Unit> rest, int limit, ToIntFunction<Choice> tokens) {
    int used = tokens.applyAsInt(this);
    int misses = 0;
    for (int at = 0; at < rest.size() && misses < MISSES && used < limit * 0.97; ) {
      // Each count costs a rendering, so as many are tried at once as seem to fit in half the room.
      List<Unit> batch = new ArrayList<>();
      for (int room = (limit - used) * CHARACTERS_IN_A_TOKEN, half = room / 2;
          at < rest.size() && room > half;
          at++) {
        Unit unit = rest.get(at);
        if (unit.size <= room && mayAdd(unit) && kept.add(unit)) {
          batch.add(unit);
          room -= misses > 0 ? room : unit.size;
        }
      }
      int now = tokens.applyAsInt(this);
      if (now > limit) {
        batch.forEach(kept::remove);
        misses++;
      }
      used = now > limit ? used : now;
    }
  }

  private boolean mayAdd(Unit unit) {
    return !kept.contains(unit) && (unit.holder == null || kept.contains(unit.holder));
  }

  /**
   * The largest number up to {@code ceiling} that fits. It doubles first, since small ones are
   * quick to try.
   */
  private static int most(int ceiling, IntPredicate fits) {
    int low = 0;
    int high = 1;
    while (high <= ceiling && fits.test(high)) {
      low = high;
      high *= 2;
    }
    high = Math.min(high, ceiling + 1);
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      low = fits.test(middle) ? middle : low;
      high = low == middle ? high : middle;
    }
    return low;
  }
}
