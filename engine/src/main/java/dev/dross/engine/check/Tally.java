package dev.dross.engine.check;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.lint.Category;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Charge;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.model.Decl;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Findings in the shape of an assessment, so that a flamegraph can show them: each weighs one. */
public final class Tally {
  private Tally() {}

  /** One hotspot for each item and category. Its dimension only gives the category a hue. */
  public static Assessment counting(Assessment scored, List<SettledFinding> findings) {
    record Group(Decl item, Category category) {}
    Map<Group, List<SettledFinding>> groups =
        findings.stream()
            .filter(found -> found.item() != null)
            .collect(
                Collectors.groupingBy(
                    found -> new Group(requireNonNull(found.item()), found.lint().category()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Hotspot> hotspots =
        groups.entrySet().stream()
            .map(
                group -> {
                  List<SettledFinding> own = group.getValue();
                  String detail =
                      own.stream()
                              .map(SettledFinding::message)
                              .distinct()
                              .limit(3)
                              .collect(joining("; "))
                          + ": see "
                          + own.stream()
                              .map(found -> found.lint().name())
                              .distinct()
                              .collect(joining(", "));
                  Charge charge =
                      new Charge(
                          group.getKey().item(),
                          own.size(),
                          0,
                          detail,
                          own.stream()
                              .map(found -> new Charge.Mark(found.line(), found.line(), ""))
                              .toList(),
                          List.of());
                  return new Hotspot(
                      hue(group.getKey().category()),
                      group.getKey().category().id(),
                      charge,
                      own.size(),
                      own.size());
                })
            .sorted(Hotspot.WORST_FIRST)
            .toList();
    return new Assessment(
        scored.workspace(),
        scored.reported(),
        hotspots.stream().mapToDouble(Hotspot::loss).sum(),
        scored.codeLines(),
        List.of(),
        hotspots);
  }

  public static Dimension hue(Category category) {
    return switch (category) {
      case CORRECTNESS -> Dimension.COMPLEXITY;
      case SECURITY -> Dimension.STATE_CARDINALITY;
      case SUSPICIOUS -> Dimension.BLOAT;
      case STYLE -> Dimension.LINT_DEBT;
      case COMPLEXITY -> Dimension.DUPLICATION;
      case PERF -> Dimension.COUPLING_DENSITY;
      case PEDANTIC, RESTRICTION, CARGO, NURSERY -> Dimension.CODE_ECONOMY;
    };
  }

  /**
   * The same, given the type's former name.
   *
   * @deprecated use {@link #counting}
   */
  @Deprecated
  public static Assessment of(Assessment scored, List<Found> findings) {
    return counting(scored, findings.stream().map(Found::renamed).toList());
  }
}
