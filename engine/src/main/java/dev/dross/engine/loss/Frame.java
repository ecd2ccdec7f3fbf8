package dev.dross.engine.loss;

import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.Decl;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A bar of the flamegraph. Its loss is the sum of its children's; a leaf is one hotspot.
 *
 * @param key names the frame across runs, so that a selection survives an edit
 * @param decl the code that it stands for; null for the root and for a dimension's own frame
 * @param leading the dimension with the most loss below it
 * @param hotspots all below it, largest first
 * @param children largest first
 * @param height the number of rows that it and the frames below it take
 */
public record Frame(
    String key,
    String name,
    @Nullable Decl decl,
    double loss,
    Dimension leading,
    List<Hotspot> hotspots,
    List<Frame> children,
    int height) {
  private Frame(
      String key,
      String name,
      @Nullable Decl decl,
      double loss,
      List<Hotspot> hotspots,
      List<Frame> children) {
    this(key, name, decl, loss, leading(hotspots), hotspots, children, 1 + tallest(children));
  }

  /** What lies directly under the root. */
  public enum Rooting {
    MODULES,
    DIMENSIONS
  }

  private record Step(String id, String name, @Nullable Decl decl) {}

  private record Stack(Hotspot hotspot, List<Step> steps) {}

  /** Stacks hotspots, given largest first, as crate, modules, type, function and dimension. */
  public static Frame root(String name, List<Hotspot> hotspots, Rooting rooting) {
    return of(
        "",
        new Step("", name, null),
        hotspots.stream().map(hotspot -> new Stack(hotspot, steps(hotspot, rooting))).toList(),
        0);
  }

  /** The largest hotspot below; only an empty root has none. */
  public Hotspot worst() {
    return hotspots.getFirst();
  }

  /** Whether {@code inner} is this frame or lies below it. */
  public boolean holds(Frame inner) {
    return leadsTo(inner.key);
  }

  /** The frames from this one down to a hotspot's leaf. */
  public List<Frame> pathTo(Hotspot hotspot) {
    return path(frame -> frame.hotspots.contains(hotspot));
  }

  /**
   * The frames from this one down to the one with {@code target} as its key, as far as they exist.
   */
  public List<Frame> pathTo(String target) {
    return path(frame -> frame.leadsTo(target));
  }

  /** Some of its children as one frame below it; {@code number} tells several such apart. */
  public Frame part(String label, int number, List<Frame> some) {
    List<Hotspot> below =
        some.stream()
            .flatMap(child -> child.hotspots.stream())
            .sorted(Hotspot.WORST_FIRST)
            .toList();
    return new Frame(
        key + "\n" + label + number,
        label,
        null,
        some.stream().mapToDouble(Frame::loss).sum(),
        below,
        List.copyOf(some));
  }

  private boolean leadsTo(String target) {
    return target.startsWith(key)
        && (target.length() == key.length() || target.charAt(key.length()) == '\n');
  }

  private List<Frame> path(Predicate<Frame> isOnTheWay) {
    return Stream.iterate(
            Optional.of(this),
            Optional::isPresent,
            at -> at.flatMap(frame -> frame.children.stream().filter(isOnTheWay).findFirst()))
        .map(Optional::orElseThrow)
        .toList();
  }

  private static int tallest(List<Frame> frames) {
    int tallest = 0;
    for (Frame frame : frames) {
      tallest = Math.max(tallest, frame.height);
    }
    return tallest;
  }

  private static Dimension leading(List<Hotspot> hotspots) {
    if (hotspots.size() == 1) {
      return hotspots.getFirst().dimension();
    }
    Map<Dimension, Double> losses = new EnumMap<>(Dimension.class);
    hotspots.forEach(hotspot -> losses.merge(hotspot.dimension(), hotspot.loss(), Double::sum));
    return losses.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(Dimension.BLOAT);
  }

  private static Frame of(String key, Step step, List<Stack> stacks, int depth) {
    // Most frames hold one hotspot, and need no grouping.
    if (stacks.size() == 1) {
      Stack only = stacks.getFirst();
      Step next = depth < only.steps().size() ? only.steps().get(depth) : null;
      return new Frame(
          key,
          step.name(),
          step.decl(),
          only.hotspot().loss(),
          List.of(only.hotspot()),
          next == null ? List.of() : List.of(of(key + "\n" + next.id(), next, stacks, depth + 1)));
    }
    Map<String, List<Stack>> groups = new LinkedHashMap<>();
    for (Stack stack : stacks) {
      if (depth < stack.steps().size()) {
        groups.computeIfAbsent(stack.steps().get(depth).id(), _ -> new ArrayList<>()).add(stack);
      }
    }
    List<Frame> children =
        groups.entrySet().stream()
            .map(
                group ->
                    of(
                        key + "\n" + group.getKey(),
                        group.getValue().getFirst().steps().get(depth),
                        group.getValue(),
                        depth + 1))
            .sorted(Comparator.comparingDouble(Frame::loss).reversed())
            .toList();
    List<Hotspot> hotspots = stacks.stream().map(Stack::hotspot).toList();
    double loss =
        children.isEmpty()
            ? hotspots.stream().mapToDouble(Hotspot::loss).sum()
            : children.stream().mapToDouble(Frame::loss).sum();
    return new Frame(key, step.name(), step.decl(), loss, hotspots, children);
  }

  private static List<Step> steps(Hotspot hotspot, Rooting rooting) {
    List<Step> steps = new ArrayList<>();
    for (Decl at = hotspot.decl(); at != null; at = at.parent()) {
      Decl owner = at.owner();
      steps.addFirst(new Step(at.label() + namesake(at), at.label(), owner != null ? owner : at));
    }
    // Namesakes that share a frame, such as a library and its binary, still get a leaf each.
    Step leaf =
        new Step(
            "#" + hotspot.label() + hotspot.file() + hotspot.decl().namesakesBefore(),
            hotspot.label(),
            hotspot.decl());
    if (rooting == Rooting.MODULES) {
      steps.add(leaf);
    } else {
      if (hotspot.decl().kind() == ItemKind.FUNCTION && hotspot.decl().children().isEmpty()) {
        steps.set(
            steps.size() - 1,
            new Step(steps.getLast().id() + leaf.id(), steps.getLast().name(), hotspot.decl()));
      } else {
        steps.add(new Step(leaf.id(), "(" + hotspot.decl().kind().keyword() + ")", hotspot.decl()));
      }
      steps.addFirst(new Step(hotspot.label(), hotspot.label(), null));
    }
    return steps;
  }

  /**
   * Tells apart the functions of one name: two traits' {@code fmt}, or {@code cfg} alternatives.
   */
  private static String namesake(Decl decl) {
    Decl parent = decl.parent();
    if (decl.kind() != ItemKind.FUNCTION || parent == null) {
      return "";
    }
    return "()"
        + decl.namesakesBefore()
        + (parent.kind() == ItemKind.IMPL ? parent.path() + parent.namesakesBefore() : "");
  }
}
