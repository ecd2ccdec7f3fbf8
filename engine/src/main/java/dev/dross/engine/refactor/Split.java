package dev.dross.engine.refactor;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.refactor.Pieces.Piece;
import dev.dross.engine.refactor.choice.BestSet;
import dev.dross.engine.refactor.choice.Weight;
import dev.dross.engine.refactor.flatten.Flattening;
import dev.dross.engine.refactor.naming.HelperName;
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
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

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

  private static final double GOOD = 0.8;

  /** Enough for a helper that saves much. */
  private static final double FAIR = 0.5;

  /** Enough for someone who has asked, and will read it. */
  private static final double PASSABLE = 0.35;

  /** No gain is worth a name of less confidence. It is better to ask for one. */
  private static final double TELLING = 0.62;

  /** How well a part must read, apart from its name, to be worth asking for one. */
  private static final double WORTH_ASKING = 0.74;

  /** After so many complaints no new region is tried, since each try costs a build. */
  private static final int PATIENCE = 5;

  private final Subject subject;
  private final Setting setting;
  private final BestSet sets;
  private final Pieces pieces;
  private final Map<String, Extraction> chosen = new LinkedHashMap<>();
  private int complaints;
  private boolean flattens = true;
  private boolean takesDoubts = true;
  private Declined lastRefusal;

  public Split(Subject subject, Setting setting) {
    Weight whole = Weight.of(subject.decl().function());
    this.subject = subject;
    this.setting = setting;
    this.sets = new BestSet(whole, setting.policy());
    this.pieces = new Pieces(subject, setting, whole);
    this.lastRefusal =
        new Declined(
            subject.decl().line(),
            "no part of it would make a tidy helper; select lines to extract them");
  }

  /** The fall of the weighted penalty, as far as it can be told before the text is written. */
  public double gain() {
    return sets.gain(best());
  }

  /** The same, had the user named nothing. */
  public double unaidedGain() {
    return sets.gain(bestBeside(List.of()));
  }

  /** How well it is likely to read, from 0 to 1, had the user named nothing. */
  public double unaidedQuality() {
    List<BestSet.Option> best = bestBeside(List.of());
    return best.isEmpty() ? 0 : BestSet.quality(best);
  }

  /** Whether a helper that saves much may read only fairly. */
  public void takeDoubts(boolean takes) {
    takesDoubts = takes;
  }

  /** Whether the user has named some of its parts. */
  public boolean isAskedFor() {
    return !given().isEmpty();
  }

  /**
   * The parts that would make a better split, if only someone named them.
   *
   * @param otherwise what the function gains without a split
   */
  public Optional<Unnamed> unnamed(double otherwise) {
    List<BestSet.Option> now = best();
    List<BestSet.Option> tidy =
        pieces.all().stream()
            .filter(piece -> !piece.isGiven() && piece.fitness() >= WORTH_ASKING)
            .map(piece -> optionOf(piece, piece.fitness(), WORTH_ASKING))
            .toList();
    List<BestSet.Option> ideal = sets.of(tidy, given());
    Predicate<Region> isPlanned =
        region -> now.stream().anyMatch(taken -> taken.region().equals(region));
    double planned = Math.max(otherwise, sets.gain(now));
    List<Extraction> parts =
        ideal.stream()
            .map(BestSet.Option::region)
            .filter(isPlanned.negate())
            .map(region -> pieces.of(region).extraction())
            .toList();
    ToDoubleFunction<List<Region>> gain =
        named ->
            sets.gain(
                    ideal.stream()
                        .filter(one -> isPlanned.test(one.region()) || named.contains(one.region()))
                        .toList())
                - planned;
    return Optional.of(new Unnamed(subject, setting, parts, gain)).filter(Unnamed::isWorthAsking);
  }

  /** The parts that the user has named are added to those of its own, and displace no others. */
  private List<BestSet.Option> best() {
    List<BestSet.Option> own = bestBeside(List.of());
    List<BestSet.Option> given = given();
    return given.isEmpty() ? own : bestBeside(Stream.concat(given.stream(), own.stream()).toList());
  }

  private List<BestSet.Option> bestBeside(List<BestSet.Option> fixed) {
    List<BestSet.Option> options = new ArrayList<>();
    for (Piece piece : pieces.all()) {
      double confidence =
          nameOf(piece, Set.of()).map(name -> confidenceOf(name, piece.region())).orElse(0.0);
      double quality = piece.fitness() * confidence;
      boolean isOpen = fixed.stream().noneMatch(taken -> taken.region().overlaps(piece.region()));
      if (isOpen && !piece.isGiven() && quality >= leastQuality(piece)) {
        options.add(optionOf(piece, quality, leastQuality(piece)));
      }
    }
    return sets.of(options, fixed);
  }

  /** For each part that the user has named, the way of taking it that reads best. */
  private List<BestSet.Option> given() {
    List<BestSet.Option> given = new ArrayList<>();
    pieces.all().stream()
        .filter(Piece::isGiven)
        .sorted(Comparator.comparingDouble(piece -> -piece.fitness()))
        .forEach(
            piece -> {
              if (given.stream().noneMatch(taken -> taken.region().overlaps(piece.region()))) {
                given.add(new BestSet.Option(piece.region(), piece.weight()));
              }
            });
    return given;
  }

  private static BestSet.Option optionOf(Piece piece, double quality, double least) {
    return new BestSet.Option(piece.region(), piece.weight(), quality, least, piece.peers());
  }

  /** A name that another part of the function would get too does not tell them apart. */
  private double confidenceOf(HelperName name, Region region) {
    boolean isShared =
        pieces.all().stream()
            .filter(other -> !other.region().overlaps(region))
            .flatMap(other -> other.names().stream().limit(1))
            .anyMatch(best -> best.text().equals(name.text()));
    return name.confidence() * (isShared ? 0.7 : 1);
  }

  private double leastQuality(Piece piece) {
    if (piece.isGiven()) {
      return 0;
    }
    if (setting.worthADoubt() == 0) {
      return PASSABLE;
    }
    double gain = sets.gain(List.of(new BestSet.Option(piece.region(), piece.weight())));
    return takesDoubts && gain >= setting.worthADoubt() ? FAIR : GOOD;
  }

  @Override
  public Rewrite rewrite() {
    chosen.clear();
    for (BestSet.Option option : best()) {
      Piece piece = pieces.of(option.region());
      nameOf(piece, chosen.keySet())
          .filter(name -> name.confidence() * piece.fitness() >= leastQuality(piece))
          .ifPresent(name -> chosen.put(name.text(), piece.extraction()));
    }
    setting.names().reserve(chosen.keySet(), subject.decl(), this);
    if (chosen.isEmpty()) {
      throw complaints > 0 ? lastRefusal : unnamed(0).map(Unnamed::refusal).orElse(lastRefusal);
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
        .filter(name -> name.confidence() >= TELLING)
        .filter(name -> piece.isGiven() || isFree(name.text(), piece, used))
        .findFirst();
  }

  private boolean isFree(String name, Piece piece, Set<String> used) {
    return !used.contains(name)
        && !piece.extraction().contract().hides(name)
        && setting.names().isFree(name, subject.decl(), this);
  }

  @Override
  public void reconsider(Map<String, Diagnostic> faults) {
    if (flattens && faults.values().stream().anyMatch(Split::mayComeOfFlattening)) {
      flattens = false;
      return;
    }
    if (++complaints == PATIENCE) {
      pieces.keepOnly(chosen.values().stream().map(Extraction::region).toList());
    }
    faults.forEach(
        (name, complaint) -> {
          Extraction blamed = chosen.getOrDefault(name, chosen.values().iterator().next());
          lastRefusal =
              pieces.replace(blamed.region(), () -> blamed.after(complaint)).orElse(lastRefusal);
        });
  }

  private static boolean mayComeOfFlattening(Diagnostic complaint) {
    return complaint
        .code()
        .matches(
            "E0317|E0069|irrefutable_let_patterns|clippy::(nonminimal_bool|neg_cmp_op_on_partial_ord|question_mark)");
  }
}
