package dev.dross.engine.refactor;

import dev.dross.engine.refactor.choice.Adoption;
import dev.dross.engine.refactor.choice.Cut;
import dev.dross.engine.refactor.choice.Fitness;
import dev.dross.engine.refactor.choice.Peers;
import dev.dross.engine.refactor.choice.Regions;
import dev.dross.engine.refactor.choice.Weight;
import dev.dross.engine.refactor.naming.HelperName;
import dev.dross.engine.refactor.naming.Namer;
import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Likeness;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Selection;
import dev.dross.engine.refactor.scope.Subject;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The regions of one function that could become helpers, each with how well it would read. */
final class Pieces {
  private static final int LEAST_LINES = 10;
  private static final int LEAST_SIZE = 6;

  /** A knot is worth a helper though it is shorter. */
  private static final int FEWEST_LINES = 8;

  private static final int MUCH_TANGLE = 8;

  /** A helper that holds more of its function than this only moves the body. */
  private static final double MOST_OF_IT = 0.8;

  private final Subject subject;
  private final Setting setting;
  private final Likeness likeness;
  private final List<Rewrite.Part> given;
  private final Map<Region, Piece> all = new LinkedHashMap<>();

  /**
   * @param names best first
   * @param fitness how well it reads, whatever its name and its peers
   * @param isGiven whether the user has named it, and so wants it
   */
  record Piece(
      Extraction extraction,
      Weight weight,
      List<HelperName> names,
      double fitness,
      Peers peers,
      boolean isGiven) {
    Region region() {
      return extraction.region();
    }
  }

  Pieces(Subject subject, Setting setting, Weight whole) {
    this.subject = subject;
    this.setting = setting;
    this.likeness = new Likeness(subject.tree(), subject.function());
    this.given = setting.givenIn(subject.decl());
    if (!subject.hasModifier("unsafe")) {
      Regions.in(subject.tree(), subject.function()).stream()
          .filter(region -> partFor(region).isPresent() || isWorthAHelper(region, whole))
          .forEach(this::add);
    }
    given.forEach(this::addIfMissing);
  }

  private boolean isWorthAHelper(Region region, Weight whole) {
    Weight weight = Weight.of(subject, region);
    int lines = region.endLine() - region.tree().line(region.first()) + 1;
    return lines >= (weight.tangle() >= MUCH_TANGLE ? FEWEST_LINES : LEAST_LINES)
        && weight.size() >= LEAST_SIZE
        && weight.size() <= whole.size() * MOST_OF_IT
        && given.stream()
            .noneMatch(part -> part.line() <= region.endLine() && region.line() <= part.endLine());
  }

  private void add(Region region) {
    replace(region, () -> first(region));
    Adoption.of(subject, region).ifPresent(wider -> replace(wider, () -> first(wider)));
  }

  /** The user may name lines that dross would not have thought of. */
  private void addIfMissing(Rewrite.Part part) {
    if (all.keySet().stream().noneMatch(region -> partFor(region).equals(Optional.of(part)))) {
      add(Selection.of(subject.tree(), subject.function(), part.line(), part.endLine()));
    }
  }

  private Extraction first(Region region) {
    Extraction extraction = Extraction.of(subject, region);
    return setting.asksClippy() ? extraction.lean() : extraction;
  }

  /**
   * Tries a region in another way. If that is declined it is no piece, and this gives the reason.
   */
  Optional<Declined> replace(Region region, Supplier<Extraction> way) {
    all.remove(region);
    try {
      all.put(region, pieceOf(way.get()));
      return Optional.empty();
    } catch (Declined refusal) {
      return Optional.of(refusal);
    }
  }

  private Piece pieceOf(Extraction extraction) {
    Contract contract = extraction.contract();
    Region region = contract.region();
    Optional<Rewrite.Part> part = partFor(region);
    List<HelperName> names =
        part.map(named -> List.of(new HelperName(named.name(), 1)))
            .orElseGet(() -> Namer.namesFor(contract));
    String name = names.isEmpty() ? "helper" : names.getFirst().text();
    double fitness =
        Fitness.of(contract, extraction.helper(name, setting.workspace())) * Cut.of(contract);
    Peers peers = part.isPresent() ? Peers.NO_ONE : Peers.of(region, likeness);
    return new Piece(
        extraction, Weight.of(subject, region), names, fitness, peers, part.isPresent());
  }

  /** The user may or may not count the comment above the lines. */
  private Optional<Rewrite.Part> partFor(Region region) {
    return given.stream()
        .filter(part -> part.endLine() == region.endLine())
        .filter(part -> part.line() >= region.line())
        .filter(part -> part.line() <= region.tree().line(region.first()))
        .findFirst();
  }

  Collection<Piece> all() {
    return all.values();
  }

  Piece of(Region region) {
    return Optional.ofNullable(all.get(region)).orElseThrow();
  }

  void keepOnly(List<Region> regions) {
    all.keySet().retainAll(regions);
  }
}
