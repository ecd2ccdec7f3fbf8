package dev.dross.engine.refactor;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.model.Decl;
import dev.dross.engine.refactor.choice.BestSet;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Subject;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Parts of a function that would make tidy helpers, and for which dross has no name that it trusts.
 * It is compiled under stand-in names, so that nobody is asked to name a part that then fails.
 */
public final class Unnamed implements Refactoring {
  /** The kind of advice that lists them in a plan. */
  public static final String RECIPE = "name_helpers";

  private final Subject subject;
  private final Setting setting;
  private final ToDoubleFunction<List<Region>> gain;
  private final Map<String, Extraction> parts = new LinkedHashMap<>();

  /** {@code gain} tells what some of the parts would save, beyond what is planned already. */
  Unnamed(
      Subject subject, Setting setting, List<Extraction> all, ToDoubleFunction<List<Region>> gain) {
    this.subject = subject;
    this.setting = setting;
    this.gain = gain;
    all.forEach(
        part -> parts.put("part_%x_%d_".formatted(function().id(), part.region().line()), part));
  }

  public Decl function() {
    return subject.decl();
  }

  /** In source order, each with an empty name. */
  public List<Rewrite.Part> parts() {
    return regions().stream()
        .map(region -> new Rewrite.Part("", region.line(), region.endLine()))
        .toList();
  }

  /** In weighted penalty. */
  public double gain() {
    return gain.applyAsDouble(regions());
  }

  public boolean isWorthAsking() {
    return !parts.isEmpty() && gain() > BestSet.PRICE * parts.size();
  }

  private List<Region> regions() {
    return parts.values().stream().map(Extraction::region).toList();
  }

  /** It asks for the name of the longest. */
  Declined refusal() {
    Region longest =
        regions().stream()
            .max(Comparator.comparingInt(region -> region.span().length()))
            .orElseThrow();
    return new Declined(
        longest.line(), "lines " + longest.line() + "-" + longest.endLine() + Declined.UNNAMED);
  }

  @Override
  public Rewrite rewrite() {
    if (!isWorthAsking()) {
      throw new Declined(function().line(), "too few of its parts compile as helpers");
    }
    return Extract.rewriteOf(RECIPE, subject, parts, setting, UnaryOperator.identity());
  }

  @Override
  public void reconsider(Map<String, Diagnostic> complaints) {
    complaints.forEach(
        (name, complaint) -> {
          try {
            parts.computeIfPresent(name, (_, part) -> part.after(complaint));
          } catch (Declined refusal) {
            parts.remove(name);
          }
        });
  }
}
