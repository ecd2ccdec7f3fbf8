package dev.dross.engine.change.structure;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.loss.Charge;
import dev.dross.engine.model.Crate;
import dev.dross.engine.model.Decl;
import dev.dross.engine.refactor.Flatten;
import dev.dross.engine.refactor.Merge;
import dev.dross.engine.refactor.Remove;
import dev.dross.engine.refactor.Setting;
import dev.dross.engine.refactor.Split;
import dev.dross.engine.refactor.Unnamed;
import dev.dross.engine.refactor.merge.Shape;
import dev.dross.engine.refactor.merge.Twins;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Subject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides which refactoring each function gets. No two candidates change one function. */
final class Choices {
  /** A split flattens too, so flattening alone wins only where the helpers would add little. */
  private static final double SPLIT_SHARE = 0.4;

  private static final String NO_TWINS =
      "its copies differ in more than variables, plain constants and getters";

  private final Setting setting;
  private final Map<Decl, Subject> subjects;
  private final Map<Decl, Declined> refusals;
  private final Map<Decl, Declined> unmerged;
  private final List<Ways> untangled = new ArrayList<>();

  private record Choice(Attempt attempt, double gain) {}

  private record Ways(Split split, Flatten flatten) {
    double gain() {
      return Math.max(split.gain(), flatten.gain());
    }

    double unaidedGain() {
      return Math.max(split.unaidedGain(), flatten.gain());
    }

    Choice choice() {
      if (split.isAskedFor()) {
        return new Choice(new Attempt(List.of(split)), Double.MAX_VALUE);
      }
      if (flatten.gain() == 0) {
        return new Choice(new Attempt(List.of(split)), gain());
      }
      boolean flattensFirst = split.gain() < flatten.gain() * SPLIT_SHARE;
      return new Choice(
          new Attempt(flattensFirst ? List.of(flatten, split) : List.of(split, flatten)), gain());
    }
  }

  /** The reasons why a function gets no choice are added to the last two. */
  Choices(
      Setting setting,
      Map<Decl, Subject> subjects,
      Map<Decl, Declined> refusals,
      Map<Decl, Declined> unmerged) {
    this.setting = setting;
    this.subjects = subjects;
    this.refusals = refusals;
    this.unmerged = unmerged;
  }

  /** Largest gain first. {@code warnings} are the compiler's. */
  List<Attempt> among(Targets targets, List<Diagnostic> warnings) {
    List<Choice> choices = new ArrayList<>();
    for (Decl function : targets.unused()) {
      if (warnings.stream().anyMatch(warning -> Remove.isCalledDead(function, warning))) {
        Remove remove = new Remove(function, subjectOf(function).tree());
        attempted(
                function,
                refusals,
                () -> new Choice(new Attempt(List.of(remove)), Double.MAX_VALUE))
            .ifPresent(choices::add);
      }
    }
    choices.addAll(untanglings(targets.tangled()));
    Map<Crate, Map<Subject, List<Charge.Mark>>> byCrate = new LinkedHashMap<>();
    targets.copied().entrySet().stream()
        .sorted(
            Map.Entry.comparingByKey(
                Comparator.comparing((Decl decl) -> decl.file().path())
                    .thenComparingInt(Decl::line)))
        .forEach(
            entry ->
                byCrate
                    .computeIfAbsent(entry.getKey().crate(), _ -> new LinkedHashMap<>())
                    .put(subjectOf(entry.getKey()), entry.getValue()));
    byCrate.values().forEach(copied -> choices.addAll(merges(copied)));
    for (Decl function : targets.copied().keySet()) {
      unmerged.putIfAbsent(function, new Declined(function.line(), NO_TWINS));
    }
    Set<Decl> taken = new HashSet<>();
    List<Attempt> attempts = new ArrayList<>();
    for (Choice choice :
        choices.stream().sorted(Comparator.comparingDouble(one -> -one.gain())).toList()) {
      if (choice.attempt().rewrite().functions().stream().noneMatch(taken::contains)) {
        taken.addAll(choice.attempt().rewrite().functions());
        attempts.add(choice.attempt());
      }
    }
    return attempts;
  }

  /** What {@link #among} has had to leave for want of names. */
  List<Unnamed> unnamed() {
    return untangled.stream()
        .flatMap(ways -> ways.split().unnamed(ways.flatten().gain()).stream())
        .toList();
  }

  private List<Choice> untanglings(List<Decl> functions) {
    Map<Decl, Ways> all = new LinkedHashMap<>();
    for (Decl function : functions) {
      attempted(function, refusals, () -> waysFor(function))
          .ifPresent(ways -> all.put(function, ways));
    }
    rationDoubts(all.values());
    untangled.addAll(all.values());
    return all.entrySet().stream()
        .flatMap(own -> attempted(own.getKey(), refusals, own.getValue()::choice).stream())
        .toList();
  }

  private Ways waysFor(Decl function) {
    Subject subject = subjectOf(function);
    if (!subject.isCompiled()) {
      throw new Declined(
          function.line(),
          "the compiler does not build it; if it needs a feature, name that with --features");
    }
    return new Ways(new Split(subject, setting), new Flatten(subject, setting.policy()));
  }

  /**
   * Helpers that read only fairly are let in, the best first, until the plan gains enough. The
   * user's names do not count towards that, or giving one would take other helpers away.
   */
  private void rationDoubts(Collection<Ways> all) {
    List<Ways> bestFirst =
        all.stream()
            .map(ways -> Map.entry(ways, -ways.split().unaidedQuality()))
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .toList();
    all.forEach(ways -> ways.split().takeDoubts(false));
    double gain = all.stream().mapToDouble(Ways::unaidedGain).sum();
    for (Ways ways : bestFirst) {
      if (gain < setting.enough()) {
        gain -= ways.unaidedGain();
        ways.split().takeDoubts(true);
        gain += ways.unaidedGain();
      }
    }
  }

  private List<Choice> merges(Map<Subject, List<Charge.Mark>> copied) {
    List<Choice> merges = new ArrayList<>();
    Set<Subject> taken = new HashSet<>();
    for (List<Shape> all : Twins.among(copied).stream().flatMap(Choices::withItsFiles).toList()) {
      List<Shape> group =
          all.stream()
              .filter(copy -> copy.subject().isCompiled() && !taken.contains(copy.subject()))
              .toList();
      if (group.size() > 1) {
        attempted(group.getFirst().subject().decl(), unmerged, () -> merging(group))
            .ifPresent(
                choice -> {
                  merges.add(choice);
                  group.forEach(copy -> taken.add(copy.subject()));
                });
      }
    }
    return merges;
  }

  /** Copies that cannot all be merged may still be within each file. */
  private static Stream<List<Shape>> withItsFiles(List<Shape> group) {
    Collection<List<Shape>> byFile =
        group.stream()
            .collect(
                groupingBy(copy -> copy.subject().tree(), LinkedHashMap::new, Collectors.toList()))
            .values();
    return Stream.concat(Stream.of(group), byFile.stream()).distinct();
  }

  private Choice merging(List<Shape> group) {
    Merge merge = new Merge(group, setting);
    return new Choice(new Attempt(List.of(merge)), merge.gain());
  }

  private static <T> Optional<T> attempted(
      Decl function, Map<Decl, Declined> reasons, Supplier<T> choice) {
    try {
      return Optional.of(choice.get());
    } catch (Declined refusal) {
      reasons.putIfAbsent(function, refusal);
      return Optional.empty();
    }
  }

  private Subject subjectOf(Decl function) {
    return requireNonNull(subjects.get(function));
  }
}
