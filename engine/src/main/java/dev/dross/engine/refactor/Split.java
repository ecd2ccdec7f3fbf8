package dev.dross.engine.refactor;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.refactor.choice.Adoption;
import dev.dross.engine.refactor.choice.BestSet;
import dev.dross.engine.refactor.choice.Fitness;
import dev.dross.engine.refactor.choice.Regions;
import dev.dross.engine.refactor.choice.Symmetry;
import dev.dross.engine.refactor.choice.Weight;
import dev.dross.engine.refactor.flatten.Flattening;
import dev.dross.engine.refactor.naming.HelperName;
import dev.dross.engine.refactor.naming.Namer;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.write.Indents;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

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

  private static final int LEAST_LINES = 10;
  private static final int LEAST_SIZE = 6;

  /** A knot is worth a helper though it is shorter. */
  private static final int FEWEST_LINES = 8;

  private static final int MUCH_TANGLE = 8;

  /** A helper that holds more of its function than this only moves the body. */
  private static final double MOST_OF_IT = 0.8;

  private static final double GOOD = 0.8;

  /** Enough for a helper that saves much. */
  private static final double FAIR = 0.58;

  /** Enough for someone who has asked, and will read it. */
  private static final double PASSABLE = 0.35;

  /** After so many complaints no new region is tried, since each try costs a build. */
  private static final int PATIENCE = 5;

  private final Subject subject;
  private final Setting setting;
  private final Weight whole;
  private final Map<Region, Piece> pieces = new LinkedHashMap<>();
  private final Map<String, Extraction> chosen = new LinkedHashMap<>();
  private int complaints;
  private boolean flattens = true;
  private boolean takesDoubts = true;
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
      if (region.endLine() - region.tree().line(region.first()) + 1
              >= (weight.tangle() >= MUCH_TANGLE ? FEWEST_LINES : LEAST_LINES)
          && weight.size() >= LEAST_SIZE
          && weight.size() <= whole.size() * MOST_OF_IT) {
        consider(region, () -> first(region));
        Adoption.of(subject, region).ifPresent(wider -> consider(wider, () -> first(wider)));
      }
    }
  }

  private Extraction first(Region region) {
    Extraction extraction = Extraction.of(subject, region);
    return setting.asksClippy() ? extraction.lean() : extraction;
  }

  private void consider(Region region, Supplier<Extraction> way) {
    pieces.remove(region);
    try {
      Extraction extraction = way.get();
      List<HelperName> names = Namer.namesFor(extraction.contract());
      String name = names.isEmpty() ? "helper" : names.getFirst().text();
      double fitness =
          Fitness.of(extraction.contract(), extraction.helper(name, setting.workspace()));
      pieces.put(region, new Piece(extraction, Weight.of(subject, region), names, fitness));
    } catch (Declined refusal) {
      lastRefusal = complaints > 0 ? refusal : lastRefusal;
    }
  }

  /** The fall of the weighted penalty, as far as it can be told before the text is written. */
  public double gain() {
    BestSet best = new BestSet(whole, setting.policy());
    return best.gain(best.of(options()));
  }

  /** The quality of its weakest helper, from 0 to 1. */
  public double quality() {
    return new BestSet(whole, setting.policy())
        .of(options()).stream().mapToDouble(BestSet.Option::quality).min().orElse(0);
  }

  /** Whether a helper that saves much may read only fairly. */
  public void takeDoubts(boolean takes) {
    takesDoubts = takes;
  }

  private List<BestSet.Option> options() {
    List<BestSet.Option> options = new ArrayList<>();
    pieces.forEach(
        (region, piece) -> {
          double quality =
              piece.fitness()
                  * nameOf(piece, Set.of()).map(name -> confidenceOf(name, region)).orElse(0.0);
          if (quality >= leastQuality(piece)) {
            options.add(new BestSet.Option(region, piece.weight(), quality));
          }
        });
    return Symmetry.weighed(options).stream()
        .filter(
            option -> option.quality() >= leastQuality(requireNonNull(pieces.get(option.region()))))
        .toList();
  }

  /** A name that another part of the function would get too does not tell them apart. */
  private double confidenceOf(HelperName name, Region region) {
    boolean isShared =
        pieces.entrySet().stream()
            .anyMatch(
                other ->
                    !other.getKey().overlaps(region)
                        && other.getValue().names().stream()
                            .limit(1)
                            .anyMatch(best -> best.text().equals(name.text())));
    return name.confidence() * (isShared ? 0.7 : 1);
  }

  private double leastQuality(Piece piece) {
    if (setting.worthADoubt() == 0) {
      return PASSABLE;
    }
    return takesDoubts && gainOf(piece) >= setting.worthADoubt() ? FAIR : GOOD;
  }

  private double gainOf(Piece piece) {
    BestSet.Option alone = new BestSet.Option(piece.extraction().region(), piece.weight(), 1);
    return new BestSet(whole, setting.policy()).gain(List.of(alone));
  }

  /** The best part that would be tidy, if only it had a name. */
  private Optional<Declined> wantingAName() {
    return pieces.values().stream()
        .filter(piece -> piece.fitness() >= GOOD && gainOf(piece) > 0)
        .max(Comparator.comparingDouble(piece -> gainOf(piece) * piece.fitness()))
        .map(piece -> piece.extraction().region())
        .map(
            region ->
                new Declined(
                    region.line(),
                    "lines "
                        + region.line()
                        + "-"
                        + region.endLine()
                        + " would make a helper, but need a name; extract them and give one"));
  }

  @Override
  public Rewrite rewrite() {
    chosen.clear();
    for (BestSet.Option option : new BestSet(whole, setting.policy()).of(options())) {
      Piece piece = requireNonNull(pieces.get(option.region()));
      nameOf(piece, chosen.keySet())
          .filter(name -> name.confidence() * piece.fitness() >= leastQuality(piece))
          .ifPresent(name -> chosen.put(name.text(), piece.extraction()));
    }
    setting.names().reserve(chosen.keySet(), subject.decl(), this);
    if (chosen.isEmpty()) {
      throw complaints > 0 ? lastRefusal : wantingAName().orElse(lastRefusal);
    }
    return flattens
        ? flattened()
        : Extract.rewriteOf(RECIPE, subject, chosen, setting, UnaryOperator.identity());
  }

  /** In a helper, and around its call, an early exit is often possible that was not before. */
  private Rewrite flattened() {
    Flattening flattening = new Flattening(subject, setting.policy());
    Rewrite split =
        Extract.rewriteOf(
            RECIPE, subject, chosen, setting, helper -> flattening.of(helper).getLast().text());
    SourceText source = subject.tree().source();
    Span function = subject.tree().span(subject.function());
    List<Edit> calls =
        split.editsIn(split.file()).stream()
            .filter(edit -> edit.span().length() > 0 && function.contains(edit.span()))
            .toList();
    String indent = source.indentAt(function.start());
    List<Flattening.Stage> stages =
        flattening.of(indent + Indents.moved(subject.tree(), function, calls, "", ""));
    if (stages.size() == 1) {
      return split;
    }
    List<Edit> edits = new ArrayList<>(split.editsIn(split.file()));
    edits.removeAll(calls);
    edits.add(new Edit(function, stages.getLast().text().substring(indent.length())));
    return new Rewrite(
        RECIPE, split.functions(), split.summary() + ", and flatten it", edits, split.parts());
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
    if (flattens && faults.values().stream().anyMatch(Split::mayComeOfFlattening)) {
      flattens = false;
      return;
    }
    if (++complaints == PATIENCE) {
      pieces.keySet().retainAll(chosen.values().stream().map(Extraction::region).toList());
    }
    faults.forEach(
        (name, complaint) -> {
          Extraction blamed = chosen.getOrDefault(name, chosen.values().iterator().next());
          consider(blamed.region(), () -> blamed.after(complaint));
        });
  }

  private static boolean mayComeOfFlattening(Diagnostic complaint) {
    return complaint
        .code()
        .matches(
            "E0317|E0069|irrefutable_let_patterns|clippy::(nonminimal_bool|neg_cmp_op_on_partial_ord|question_mark)");
  }
}
