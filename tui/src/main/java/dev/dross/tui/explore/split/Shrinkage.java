package dev.dross.tui.explore.split;

import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Frame;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.session.Proposed;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How much of each frame the proposals would take away. A proposal's relief is known as a whole, so
 * it counts only in the frames that hold all that it mends.
 */
public final class Shrinkage {
  private final Map<String, Double> going = new HashMap<>();
  private List<Proposed> proposals = List.of();
  private @Nullable Object drawn;

  /** The part of a frame that would go, from 0 to 1. */
  public double of(Frame frame) {
    return frame.loss() == 0 ? 0 : Math.min(1, going.getOrDefault(frame.key(), 0.0) / frame.loss());
  }

  /**
   * Follows the graph under {@code root}, whose hotspots are some of {@code shown}. Those of {@code
   * scored} are not weighed.
   */
  @SuppressWarnings("ReferenceEquality") // A frame is equal by all that is below it.
  public void follow(Frame root, Assessment shown, Assessment scored, List<Proposed> current) {
    if (root == drawn && current.equals(proposals)) {
      return;
    }
    drawn = root;
    proposals = current;
    going.clear();
    for (Proposed proposed : current) {
      List<Hotspot> mended = root.hotspots().stream().filter(proposed::mends).toList();
      if (mended.isEmpty()
          || mended.size() < shown.hotspots().stream().filter(proposed::mends).count()) {
        continue;
      }
      double penalty =
          scored.hotspots().stream().filter(proposed::mends).mapToDouble(Hotspot::penalty).sum();
      double loss =
          mended.stream().mapToDouble(Hotspot::loss).sum()
              * Math.clamp(proposed.relief() / penalty, 0, 1);
      Set<String> holders = keysTo(mended.getFirst(), root);
      mended.forEach(hotspot -> holders.retainAll(keysTo(hotspot, root)));
      holders.forEach(key -> going.merge(key, loss, Double::sum));
    }
  }

  private static Set<String> keysTo(Hotspot hotspot, Frame root) {
    return root.pathTo(hotspot).stream()
        .map(Frame::key)
        .collect(Collectors.toCollection(HashSet::new));
  }
}
