package dev.dross.engine.refactor;

import dev.dross.engine.model.Decl;
import dev.dross.engine.refactor.scope.Declined;
import java.util.Comparator;
import java.util.List;

/**
 * Parts of a function that would make tidy helpers, and for which dross has no name that it trusts.
 *
 * @param parts in source order, each with an empty name
 * @param gain the weighted penalty that they would save, beyond what the function's split does
 */
public record Unnamed(Decl function, List<Rewrite.Part> parts, double gain) {
  /** The kind of advice that lists them in a plan. */
  public static final String RECIPE = "name_helpers";

  /** It asks for the name of the longest. */
  Declined refusal() {
    Rewrite.Part longest =
        parts.stream()
            .max(Comparator.comparingInt(part -> part.endLine() - part.line()))
            .orElseThrow();
    return new Declined(
        longest.line(), "lines " + longest.line() + "-" + longest.endLine() + Declined.UNNAMED);
  }
}
