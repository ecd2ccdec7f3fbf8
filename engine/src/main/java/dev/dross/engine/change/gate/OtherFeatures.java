package dev.dross.engine.change.gate;

import dev.dross.engine.cargo.Cargo;
import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.cargo.Run;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The builds with all features and with none. An edit can break code that only those compile, such
 * as a caller under a feature, or a use of an import that it removes.
 */
final class OtherFeatures {
  private static final List<String> ALL = List.of("--all-targets", "--all-features");

  /** Without the tests, whose dependencies could turn the features on again. */
  private static final List<String> NONE = List.of("--no-default-features");

  private final Cargo cargo;
  private final Consumer<Run> log;
  private final Map<Variant, Cargo.Build> baselines = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  private record Variant(Cargo.Unit unit, List<String> flags) {
    String command() {
      return "cargo check " + flags.getLast();
    }
  }

  OtherFeatures(Cargo cargo, Consumer<Run> log) {
    this.cargo = cargo;
    this.log = log;
  }

  /**
   * Builds the untouched source of a unit, whose packages are {@code members}, in each way that
   * differs.
   */
  void baseline(Cargo.Unit unit, List<Cargo.Member> members, Predicate<Cargo.Member> isEdited) {
    if (members.stream().anyMatch(member -> !member.features().isEmpty())
        && !cargo.features().contains("--all-features")) {
      baseline(new Variant(unit, ALL));
    }
    List<Cargo.Member> withDefaults =
        members.stream()
            .filter(member -> !member.features().getOrDefault("default", List.of()).isEmpty())
            .toList();
    if (!withDefaults.isEmpty() || !cargo.features().isEmpty()) {
      baseline(new Variant(unit, NONE));
    }
    // Built together, packages turn each other's features on.
    for (Cargo.Member member : members) {
      if (members.size() > 1 && isEdited.test(member) && !member.features().isEmpty()) {
        baseline(
            new Variant(
                new Cargo.Unit(
                    unit.workspace(), List.of(member.name()), member.hasLibrary(), false),
                NONE));
      }
    }
  }

  /** Why the copy, as it is now, is worse in one of those builds. */
  Optional<String> failure() {
    for (Map.Entry<Variant, Cargo.Build> baseline : baselines.entrySet()) {
      Cargo.Build before = baseline.getValue();
      Cargo.Build after = build(baseline.getKey());
      boolean asBefore =
          !before.run().succeeded()
              && !after.run().timedOut()
              && Diagnostic.introduced(before.diagnostics(), after.diagnostics()).isEmpty();
      Optional<String> failure =
          asBefore
              ? Optional.empty()
              : Builds.judge(baseline.getKey().command(), List.of(after), before.diagnostics());
      if (failure.isPresent()) {
        return failure;
      }
    }
    return Optional.empty();
  }

  /** What these builds could not vouch for. */
  List<String> warnings() {
    return List.copyOf(warnings);
  }

  private void baseline(Variant variant) {
    Cargo.Build build = build(variant);
    if (build.run().timedOut()) {
      warnings.add(
          "`" + variant.command() + "` timed out before any change, so the gates left it out");
      return;
    }
    if (!build.run().succeeded() && !build.failsInBenchesAlone()) {
      warnings.add(
          "`"
              + variant.command()
              + "` fails before any change, so the gates saw only part of that build");
    }
    baselines.put(variant, build);
  }

  private Cargo.Build build(Variant variant) {
    Cargo.Build build = cargo.checkWith(variant.unit(), variant.flags());
    log.accept(build.run());
    return build;
  }
}
