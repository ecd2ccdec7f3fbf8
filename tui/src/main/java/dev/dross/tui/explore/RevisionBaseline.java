package dev.dross.tui.explore;

import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Frame;
import dev.dross.engine.loss.Hotspot;
import dev.dross.tui.paint.Tone;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The penalties of a revision, frame by frame, to colour today's frames against. */
record RevisionBaseline(String revision, Assessment assessment, Map<String, Double> penalties) {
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
  static RevisionBaseline of(String revision, Assessment assessment, Frame root) {
    Map<String, Double> penalties = new HashMap<>();
    Deque<Frame> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Frame frame = pending.removeFirst();
      penalties.put(frame.key(), penalty(frame));
      pending.addAll(frame.children());
    }
    return new RevisionBaseline(revision, assessment, penalties);
  }

  /** By penalty, not by loss: every loss shifts a little when anything changes. */
  Verdict judge(Frame frame) {
    List<Frame> parts = FlameLayout.isMerged(frame) ? frame.children() : List.of(frame);
    if (parts.stream().noneMatch(part -> penalties.containsKey(part.key()))) {
      return Verdict.NEW;
    }
    double change =
        penalty(frame)
            - parts.stream().mapToDouble(part -> penalties.getOrDefault(part.key(), 0.0)).sum();
    return change > ROUNDING ? Verdict.WORSE : change < -ROUNDING ? Verdict.BETTER : Verdict.SAME;
  }

  private static double penalty(Frame frame) {
    return frame.hotspots().stream().mapToDouble(Hotspot::penalty).sum();
  }
}
