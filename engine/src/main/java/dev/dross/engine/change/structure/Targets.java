package dev.dross.engine.change.structure;

import dev.dross.engine.DrossException;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Charge;
import dev.dross.engine.loss.CodeEconomy;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The functions that a goal concerns, worst first.
 *
 * @param tangled those that are long or complex
 * @param copied those that hold copies, with the copied lines
 * @param unused those that nothing names
 * @param copiedAbroad those whose copies are all in other crates, which no helper can serve
 */
record Targets(
    List<Decl> tangled,
    Map<Decl, List<Charge.Mark>> copied,
    List<Decl> unused,
    List<Decl> copiedAbroad) {
  static Targets worst(Assessment assessment, int top, Predicate<Decl> mayEdit) {
    Map<Decl, Double> losses = new LinkedHashMap<>();
    List<Hotspot> mendable =
        assessment.hotspots().stream()
            .filter(hotspot -> isMendable(hotspot) && mayEdit.test(hotspot.decl()))
            .toList();
    mendable.forEach(hotspot -> losses.merge(hotspot.decl(), hotspot.loss(), Double::sum));
    List<Decl> worst =
        losses.keySet().stream()
            .sorted(Comparator.comparingDouble(decl -> -losses.getOrDefault(decl, 0.0)))
            .limit(top)
            .toList();
    Map<Decl, List<Charge.Mark>> copied = new LinkedHashMap<>();
    Set<Decl> chosen = Set.copyOf(worst);
    Set<Decl> tangled = new HashSet<>();
    List<Decl> unused = new ArrayList<>();
    List<Decl> copiedAbroad = new ArrayList<>();
    for (Hotspot hotspot : mendable) {
      Decl function = hotspot.decl();
      if (hotspot.dimension() == Dimension.DUPLICATION) {
        List<Decl> twins =
            hotspot.charge().related().stream()
                .filter(twin -> twin.crate().equals(function.crate()))
                .toList();
        if (twins.isEmpty() && chosen.contains(function)) {
          copiedAbroad.add(function);
        } else if (chosen.contains(function) || twins.stream().anyMatch(chosen::contains)) {
          copied.put(function, hotspot.charge().marks());
        }
      } else if (chosen.contains(function)) {
        (hotspot.dimension() == Dimension.CODE_ECONOMY ? unused : tangled).add(function);
      }
    }
    return new Targets(
        worst.stream().filter(tangled::contains).toList(), copied, unused, copiedAbroad);
  }

  private static boolean isMendable(Hotspot hotspot) {
    return hotspot.decl().kind() == ItemKind.FUNCTION
        && switch (hotspot.dimension()) {
          case BLOAT, COMPLEXITY, DUPLICATION -> true;
          case CODE_ECONOMY -> CodeEconomy.saysDelete(hotspot.charge());
          default -> false;
        };
  }

  /** The innermost function that holds a line. */
  static Decl functionAt(Workspace workspace, RepoPath file, int line) {
    if (!workspace.files().containsKey(file)) {
      throw DrossException.input(
          "path_not_found",
          file + " is not a Rust file of this project",
          "name a file that `dross list` shows");
    }
    return workspace.decls().stream()
        .filter(decl -> decl.kind() == ItemKind.FUNCTION && decl.file().path().equals(file))
        .filter(
            decl ->
                decl.line() <= line && line <= decl.item().endLine() && decl.function().hasBody())
        .max(Comparator.comparingInt(Decl::line))
        .orElseThrow(
            () ->
                DrossException.input(
                    "no_function",
                    file + ":" + line + " is in no function",
                    "give lines inside one function's body"));
  }

  List<Decl> all() {
    return Stream.of(tangled, copied.keySet(), unused)
        .flatMap(Collection::stream)
        .distinct()
        .toList();
  }
}
