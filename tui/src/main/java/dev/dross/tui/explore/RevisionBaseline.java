package dev.dross.tui.explore;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.dross.engine.Words;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Frame;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.loss.ItemLoss;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The penalties of a revision, frame by frame, to set today's frames against.
 *
 * @param hotspots those of the revision that the graph would show
 * @param whole the penalty that counts as 100%, on both sides, so that what is unchanged reads the
 *     same
 */
record RevisionBaseline(
    String revision,
    Assessment assessment,
    List<Hotspot> hotspots,
    Map<String, Double> penalties,
    double whole) {
  private static final double ROUNDING = 1e-9;

  /** How a frame compares. */
  enum Verdict {
    WORSE(Tone.BAD, "+"),
    NEW(Tone.WARN, "*"),
    BETTER(Tone.GOOD, "-"),
    SAME(Tone.MUTED, "│");

    final Tone tone;

    /** The frame's edge where there is no colour. */
    final String edge;

    Verdict(Tone tone, String edge) {
      this.tone = tone;
      this.edge = edge;
    }
  }

  /** Stacked as today's frames are, so that their keys agree. */
  static RevisionBaseline of(String revision, Assessment assessment, Frame root, Assessment today) {
    Map<String, Double> penalties = new HashMap<>();
    Deque<Frame> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Frame frame = pending.removeFirst();
      penalties.put(frame.key(), penalty(frame));
      pending.addAll(frame.children());
    }
    double whole =
        assessment.penalty() > 0 ? assessment.penalty() : Math.max(ROUNDING, today.penalty());
    return new RevisionBaseline(revision, assessment, root.hotspots(), penalties, whole);
  }

  /** By penalty, not by loss: every loss shifts a little when anything changes. */
  Verdict judge(Frame frame) {
    if (partsOf(frame).stream().noneMatch(part -> penalties.containsKey(part.key()))) {
      return Verdict.NEW;
    }
    double change = penalty(frame) - before(frame);
    return change > ROUNDING ? Verdict.WORSE : change < -ROUNDING ? Verdict.BETTER : Verdict.SAME;
  }

  /** "better: 12% → 8.0% (-4.0%)". */
  Line describe(Frame frame, Theme theme) {
    Verdict verdict = judge(frame);
    String numbers =
        Words.format(
            ": %s → %s (%s)",
            Words.percent(before(frame) / whole),
            Words.percent(penalty(frame) / whole),
            Words.signedShare(penalty(frame) - before(frame), whole));
    return Line.of(
        verdict.name().toLowerCase(Locale.ROOT) + (verdict == Verdict.SAME ? "" : numbers),
        theme.style(verdict.tone).bold());
  }

  /** One for each item that either side holds something against. */
  List<TableRow> rows(List<Hotspot> today) {
    Map<String, ItemLoss> then = byItem(hotspots);
    List<TableRow> rows = new ArrayList<>();
    byItem(today)
        .forEach(
            (key, item) -> {
              ItemLoss old = then.remove(key);
              rows.add(new TableRow(item, old == null ? 0 : shareOf(old), shareOf(item), false));
            });
    then.values().forEach(old -> rows.add(new TableRow(old, shareOf(old), 0, true)));
    return rows;
  }

  private double shareOf(ItemLoss item) {
    return item.hotspots().stream().mapToDouble(Hotspot::penalty).sum() / whole;
  }

  /** Copies keep rows of their own, since their groups may differ between the sides. */
  private static Map<String, ItemLoss> byItem(List<Hotspot> hotspots) {
    Map<String, ItemLoss> items = new LinkedHashMap<>();
    hotspots.stream()
        .collect(
            groupingBy(
                hotspot -> hotspot.path() + " " + hotspot.decl().namesakesBefore(),
                LinkedHashMap::new,
                toList()))
        .forEach(
            (key, own) ->
                items.put(
                    key,
                    new ItemLoss(
                        own.getFirst().decl(),
                        own.stream().mapToDouble(Hotspot::loss).sum(),
                        own)));
    return items;
  }

  private double before(Frame frame) {
    return partsOf(frame).stream()
        .mapToDouble(part -> penalties.getOrDefault(part.key(), 0.0))
        .sum();
  }

  private static List<Frame> partsOf(Frame frame) {
    return FlameLayout.isMerged(frame) ? frame.children() : List.of(frame);
  }

  private static double penalty(Frame frame) {
    return frame.hotspots().stream().mapToDouble(Hotspot::penalty).sum();
  }
}
