package dev.dross.engine.change.plan.clippy;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Something that must hold of a suggestion for it to keep behaviour. */
@FunctionalInterface
interface Guard {
  /** Why a person must look, as a clause in plain words; empty if the guard holds. */
  Optional<String> doubt(Suggestion suggestion);

  static Guard require(Predicate<Suggestion> holds, String otherwise) {
    return suggestion -> holds.test(suggestion) ? Optional.empty() : Optional.of(otherwise);
  }

  /** Fails on the name that {@code culprit} finds, which takes the place of {@code %s}. */
  static Guard forbid(Function<Suggestion, Optional<String>> culprit, String doubt) {
    return suggestion -> culprit.apply(suggestion).map(name -> doubt.replace("%s", name));
  }
}
