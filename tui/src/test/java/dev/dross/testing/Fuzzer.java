package dev.dross.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.DrossException;
import dev.dross.engine.store.Json;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Feeds a parser generated inputs, whole and mutated, from a fixed seed. {@code -Ddross.fuzz=N}
 * makes N times as many tries, from another seed.
 */
public final class Fuzzer<T> {
  /** The outcome of an input that gets a value. Any other outcome is an error's code. */
  public static final String ACCEPTED = "accepted";

  private static final int SCALE = Integer.getInteger("dross.fuzz", 1);
  private static final List<String> PIECES =
      Stream.concat(
              "\n \\\"'<>^@{}()[]#$*-+/\0\033é😀0~;?_".codePoints().mapToObj(Character::toString),
              Stream.of("\r\n", "::", "..", "<<", " as ", "99999999999"))
          .toList();

  /** A valid input, and what it means. */
  public record Sample<T>(String text, T value) {}

  private final Random random = new Random(SCALE);
  private final Function<String, T> parser;
  private final Function<Random, Sample<T>> generator;

  public Fuzzer(Function<String, T> parser, Function<Random, Sample<T>> generator) {
    this.parser = parser;
    this.generator = generator;
  }

  public static <E> E oneOf(Random random, List<E> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Every valid input gives its value. */
  public Fuzzer<T> readsValid(int tries) {
    for (int attempt = 0; attempt < tries * SCALE; attempt++) {
      Sample<T> sample = generator.apply(random);
      assertThat(parser.apply(sample.text()))
          .as(() -> Json.compact(sample.text()))
          .isEqualTo(sample.value());
    }
    return this;
  }

  /**
   * Mutated inputs have each outcome at least as often as {@code leastPercent} says, and no other:
   * neither a crash nor an error of another code. {@code oddities} are mutated too.
   */
  public void sortsMutated(int tries, Map<String, Integer> leastPercent, String... oddities) {
    Map<String, Integer> counts = new TreeMap<>();
    Set<String> expected = leastPercent.keySet();
    for (int attempt = 0; attempt < tries * SCALE; attempt++) {
      String text =
          mutate(
              oddities.length > 0 && random.nextInt(4) == 0
                  ? oneOf(random, List.of(oddities))
                  : generator.apply(random).text());
      String outcome = outcome(text);
      assertThat(outcome).as(() -> Json.compact(text)).isIn(expected);
      counts.merge(outcome, 1, Integer::sum);
    }
    leastPercent.forEach(
        (outcome, least) ->
            assertThat(100.0 * counts.getOrDefault(outcome, 0) / (tries * SCALE))
                .as("percent %s, of %s", outcome, counts)
                .isGreaterThanOrEqualTo(least));
  }

  private String outcome(String text) {
    try {
      assertThat(parser.apply(text)).isNotNull();
      return ACCEPTED;
    } catch (DrossException e) {
      assertThat(e.getMessage()).isNotBlank();
      return e.code();
    } catch (RuntimeException crash) {
      throw new AssertionError("a crash on " + Json.compact(text), crash);
    }
  }

  /** Replaces one to three stretches with an awkward piece, or with a copy of earlier text. */
  private String mutate(String valid) {
    StringBuilder text = new StringBuilder(valid);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int start = random.nextInt(text.length() + 1);
      int length = random.nextInt(8) == 0 ? text.length() : random.nextInt(4);
      text.replace(
          start,
          start + length,
          random.nextInt(4) == 0
              ? text.substring(random.nextInt(start + 1), start)
              : oneOf(random, PIECES));
    }
    return text.toString();
  }
}
