package dev.dross.engine.change;

import dev.dross.engine.DrossException;
import dev.dross.engine.Workers;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;

/** Works out a result while something else is waited for, from a guess at its input. */
final class Ahead<T, R> {
  private final Function<T, R> work;
  private final Map<T, R> results = new HashMap<>();

  Ahead(Function<T, R> work) {
    this.work = work;
  }

  /** Works on {@code guess} while {@code slow} runs. Both have ended when this returns or fails. */
  <S> S during(T guess, Supplier<S> slow) {
    Future<R> result = Workers.start("ahead", () -> work.apply(guess));
    try {
      return slow.get();
    } finally {
      keep(guess, result);
    }
  }

  /** The result for an input, whether or not it was guessed. */
  R get(T input) {
    return results.computeIfAbsent(input, work);
  }

  private void keep(T guess, Future<R> result) {
    try {
      results.put(guess, Workers.await(result));
    } catch (DrossException ofAGuess) {
      // If the guess was right, it fails again when it is asked for.
    }
  }
}
