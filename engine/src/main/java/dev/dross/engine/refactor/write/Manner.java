package dev.dross.engine.refactor.write;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The choices in writing a helper that only the compiler can confirm. The first manner is the one
 * that reads best, and each complaint leads to the next.
 *
 * @param slices whether a {@code &String} is taken as a {@code &str}, and so on
 * @param byFields the variables that are passed field by field
 * @param outlives the lifetime that the compiler has asked for, by its place
 * @param repeatsAll whether it repeats the lints that its function allows, and bounds such as
 *     {@code Send}
 */
public record Manner(
    Lifetimes lifetimes,
    Slices slices,
    Set<String> byFields,
    Map<Slot, String> outlives,
    boolean repeatsAll) {
  public static final Manner FIRST =
      new Manner(Lifetimes.ELIDED, Slices.WHERE_LIKELY, Set.of(), Map.of(), true);

  /**
   * Where a parameter's type can take a lifetime: on its {@code &}, or inside what that refers to.
   */
  public record Slot(String parameter, boolean isInside) {}

  /** Which of the lifetimes that MIR has erased are said to be the same. */
  public enum Lifetimes {
    ELIDED,
    /** Those inside types, and the result's, are one of the function's own. */
    OWN,
    /** The same with a new one, which references that are handed on have too. */
    SHARED,
    /** Also the references that the call takes, and {@code self}. */
    ALL,
    /** The result borrows nothing. */
    STATIC
  }

  /** Whether owned containers are lent as their slices. */
  public enum Slices {
    WHERE_LIKELY,
    NEVER,
    ALWAYS
  }

  public Optional<Manner> withNextLifetimes() {
    return Arrays.stream(Lifetimes.values())
        .skip(lifetimes.ordinal() + 1L)
        .findFirst()
        .map(next -> new Manner(next, slices, byFields, outlives, repeatsAll));
  }

  public Optional<Manner> with(Slices other) {
    return slices == Slices.WHERE_LIKELY
        ? Optional.of(new Manner(lifetimes, other, byFields, outlives, repeatsAll))
        : Optional.empty();
  }

  public Optional<Manner> withFieldsOf(String variable) {
    Set<String> more = new HashSet<>(byFields);
    return more.add(variable)
        ? Optional.of(new Manner(lifetimes, slices, Set.copyOf(more), outlives, repeatsAll))
        : Optional.empty();
  }

  public Optional<Manner> withLifetime(Slot slot, String lifetime) {
    Map<Slot, String> more = new HashMap<>(outlives);
    return more.put(slot, lifetime) == null
        ? Optional.of(new Manner(lifetimes, slices, byFields, Map.copyOf(more), repeatsAll))
        : Optional.empty();
  }

  public Manner repeating(boolean repeats) {
    return new Manner(lifetimes, slices, byFields, outlives, repeats);
  }
}
