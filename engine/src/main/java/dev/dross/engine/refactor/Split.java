package dev.dross.engine.refactor;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.refactor.choice.BestSet;
import dev.dross.engine.refactor.choice.Fitness;
import dev.dross.engine.refactor.choice.Regions;
import dev.dross.engine.refactor.choice.Weight;
import dev.dross.engine.refactor.naming.HelperName;
import dev.dross.engine.refactor.naming.Namer;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Subject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Extracts the best set of regions from a long or tangled function.
 *
 * <pre>
 * match event {                        match event {
 *     Event::Key(key) => { … }             Event::Key(key) => self.handle_key(key)?,
 *     Event::Resize(size) => { … }         Event::Resize(size) => self.handle_resize(size),
 * }                                    }
 * </pre>
 */
public final class Split implements Refactoring {
  public static final String RECIPE = "split_function";

  private static final int LEAST_LINES = 8;
  private static final int LEAST_SIZE = 6;

  /** A helper that holds more of its function than this only moves the body. */
  private static final double MOST_OF_IT = 0.8;

  private static final double LEAST_QUALITY = 0.55;

  /** After so many complaints no new region is tried, since each try costs a build. */
  private static final int PATIENCE = 5;

  private final Subject subject;
  private final Setting setting;
  private final Weight whole;
  private final Map<Region, Piece> pieces = new LinkedHashMap<>();
  private final Map<String, Extraction> chosen = new LinkedHashMap<>();
  private int complaints;
  private Declined lastRefusal;

  private record Piece(
      Extraction extraction, Weight weight, List<HelperName> names, double fitness) {}

  public Split(Subject subject, Setting setting) {
    this.subject = subject;
    this.setting = setting;
    this.whole = Weight.of(subject.decl().function());
    this.lastRefusal =
        new Declined(
            subject.decl().line(),
            "no part of it would make a tidy helper with a telling name; select lines to extract them");
    for (Region region :
        subject.hasModifier("unsafe")
            ? List.<Region>of()
            : Regions.in(subject.tree(), subject.function())) {
      Weight weight = Weight.of(subject, region);
      if (region.endLine() - region.tree().line(region.first()) + 1 >= LEAST_LINES
          && weight.size() >= LEAST_SIZE
          && weight.size() <= whole.size() * MOST_OF_IT) {
        consider(region, () -> Extraction.of(subject, region));
      }
    }
  }

  private void consider(Region region, Supplier<Extraction> way) {
    pieces.remove(region);
    try {
      Extraction extraction = way.get();
      List<HelperName> names = Namer.namesFor(extraction.contract());
      if (!names.isEmpty()) {
        double fitness =
            Fitness.of(
                extraction.contract(),
                extraction.helper(names.getFirst().text(), setting.workspace()));
        pieces.put(region, new Piece(extraction, Weight.of(subject, region), names, fitness));
      }
    } catch (Declined refusal) {
      lastRefusal = complaints > 0 ? refusal : lastRefusal;
    }
  }

  /** The fall of the weighted penalty, as far as it can be told before the text is written. */
  public double gain() {
    BestSet best = new BestSet(whole, setting.policy());
    return best.gain(best.of(options()));
  }

  private List<BestSet.Option> options() {
    List<BestSet.Option> options = new ArrayList<>();
    pieces.forEach(
        (region, piece) -> {
          double quality =
              piece.fitness() * nameOf(piece, Set.of()).map(HelperName::confidence).orElse(0.0);
          if (quality >= LEAST_QUALITY) {
            options.add(new BestSet.Option(region, piece.weight(), quality));
          }
        });
    return options;
  }

  @Override
  public Rewrite rewrite() {
    chosen.clear();
    for (BestSet.Option option : new BestSet(whole, setting.policy()).of(options())) {
      Piece piece = requireNonNull(pieces.get(option.region()));
      nameOf(piece, chosen.keySet())
          .filter(name -> name.confidence() * piece.fitness() >= LEAST_QUALITY)
          .ifPresent(name -> chosen.put(name.text(), piece.extraction()));
    }
    setting.names().reserve(chosen.keySet(), subject.decl(), this);
    if (chosen.isEmpty()) {
      throw lastRefusal;
    }
    return Extract.rewriteOf(RECIPE, subject, chosen, setting);
  }

  private Optional<HelperName> nameOf(Piece piece, Set<String> used) {
    return piece.names().stream()
        .filter(
            name ->
                !used.contains(name.text()) && !piece.extraction().contract().hides(name.text()))
        .filter(name -> setting.names().isFree(name.text(), subject.decl(), this))
        .findFirst();
  }

  @Override
  public void reconsider(Map<String, Diagnostic> faults) {
    if (++complaints == PATIENCE) {
      pieces.keySet().retainAll(chosen.values().stream().map(Extraction::region).toList());
    }
    faults.forEach(
        (name, complaint) -> {
          Extraction blamed = chosen.getOrDefault(name, chosen.values().iterator().next());
          consider(blamed.region(), () -> blamed.after(complaint));
        });
  }
}
