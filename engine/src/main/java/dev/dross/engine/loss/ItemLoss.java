package dev.dross.engine.loss;

import dev.dross.engine.model.Decl;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * All that is held against one item. A group of copies is held against the item with its first
 * copy.
 *
 * @param hotspots largest first; those of the group's other copies are among them
 */
public record ItemLoss(Decl decl, double loss, List<Hotspot> hotspots) {
  /**
   * One dimension's part. {@code hotspot} is the item's own, and {@code loss} includes that of its
   * copies.
   */
  public record Part(Hotspot hotspot, double loss) {}

  /** Groups hotspots, given largest first. The result is largest first too. */
  public static List<ItemLoss> of(List<Hotspot> hotspots) {
    Map<Decl, Decl> firstCopies = new HashMap<>();
    for (Hotspot hotspot : hotspots) {
      Charge.Copied copied = hotspot.charge().copied();
      if (copied != null) {
        firstCopies.put(hotspot.decl(), copied.first());
      }
    }
    Map<Decl, Decl> standIns = new HashMap<>();
    Map<Decl, List<Hotspot>> byItem = new LinkedHashMap<>();
    for (Hotspot hotspot : hotspots) {
      Charge.Copied copied = hotspot.charge().copied();
      Decl item = copied == null ? hotspot.decl() : copied.first();
      if (copied != null && !item.equals(firstCopies.get(item))) {
        // The first copy is dismissed, not reported, or listed with a larger group.
        item = standIns.computeIfAbsent(item, _ -> hotspot.decl());
      }
      byItem.computeIfAbsent(item, _ -> new ArrayList<>()).add(hotspot);
    }
    return byItem.entrySet().stream()
        .map(
            entry ->
                new ItemLoss(
                    entry.getKey(),
                    entry.getValue().stream().mapToDouble(Hotspot::loss).sum(),
                    List.copyOf(entry.getValue())))
        .sorted(Comparator.comparingDouble(ItemLoss::loss).reversed())
        .toList();
  }

  /** Largest first. */
  public List<Part> parts() {
    Map<String, Part> byLabel = new LinkedHashMap<>();
    for (Hotspot hotspot : hotspots) {
      byLabel.merge(
          hotspot.label(),
          new Part(hotspot, hotspot.loss()),
          (known, more) ->
              new Part(
                  hotspot.decl().equals(decl) ? hotspot : known.hotspot(),
                  known.loss() + more.loss()));
    }
    return byLabel.values().stream()
        .sorted(Comparator.comparingDouble(Part::loss).reversed())
        .toList();
  }

  /** The item's own hotspot in its largest dimension. */
  public Hotspot worst() {
    return parts().getFirst().hotspot();
  }
}
