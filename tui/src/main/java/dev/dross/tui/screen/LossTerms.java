package dev.dross.tui.screen;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.loss.Band;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.loss.Policy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the loss, its bands and its dimensions mean. */
final class LossTerms {
  private LossTerms() {}

  /** The formulas carry the numbers of {@code policy}. */
  static List<Term> of(Optional<Policy> policy) {
    List<Term> terms = new ArrayList<>();
    terms.add(Term.heading("The loss"));
    terms.add(
        new Term(
            "loss",
            "How hard the code is to maintain, from 0 (nothing is over a limit) to 1. It sets the penalties of all hotspots against the size of the code. Lower is better."));
    terms.add(new Term("(-0.0120)", "How far the loss has moved since you started."));
    terms.add(new Term("band", "The words after the loss: " + bands() + "."));
    terms.add(
        new Term("hotspot", "A function, type or module that is over a limit in one dimension."));
    terms.add(
        new Term("12%", "A share of the whole loss. The shares of all hotspots add up to 100%."));
    terms.add(
        new Term(
            "does not parse",
            "A file has a syntax error. It keeps its last score if it had one, and else counts only as far as it could be read."));
    terms.add(
        new Term("● on a tab", "A result of work that you started there waits in the messages."));
    terms.add(Term.heading("The dimensions, or kinds of problem"));
    for (Dimension dimension : Dimension.values()) {
      String rule =
          policy
              .map(dimension::measure)
              .map(measure -> " " + measure.advice() + " The penalty: " + measure.formula() + ".")
              .orElse("");
      terms.add(new Term(dimension.label(), meaningOf(dimension) + rule));
    }
    return terms;
  }

  private static String bands() {
    return Stream.of(Band.values())
        .map(band -> band.label() + (band == Band.POOR ? " above that" : " below " + band.below()))
        .collect(joining("; "));
  }

  private static String meaningOf(Dimension dimension) {
    return switch (dimension) {
      case BLOAT ->
          "A function is too long. Lines of logic leave out comments, blank lines and mere wrapping.";
      case COMPLEXITY ->
          "A function's control flow is tangled. Its cognitive complexity counts each branch and loop, and more the deeper that is nested.";
      case DUPLICATION -> "A function or a block is a copy of another, its twin.";
      case STATE_CARDINALITY ->
          "A struct or a function has so many flags that their combinations are hard to hold in mind.";
      case CODE_ECONOMY -> "A private function is unused, or only forwards a call.";
      case COUPLING_DENSITY -> "A module calls many others, or closes a cycle with them.";
      case LINT_DEBT -> "A lint has found something, such as an unwrap that can panic.";
    };
  }
}
