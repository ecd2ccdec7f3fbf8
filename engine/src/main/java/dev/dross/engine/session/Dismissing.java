package dev.dross.engine.session;

import dev.dross.engine.change.Dismissal;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.source.RepoPath;
import java.util.List;

/** Takes hotspots out of the loss, with a reason that stays beside the code. */
public final class Dismissing {
  private Dismissing() {}

  /** {@code hotspots} are some of {@code scored}'s. Gives the files that got a comment. */
  public static Answer<List<RepoPath>> dismiss(
      Session session, Assessment scored, List<Hotspot> hotspots, String reason) {
    return session.answer(
        notices -> {
          notices.remark(Dismissal.land(session.root(), scored.workspace(), hotspots, reason));
          return hotspots.stream().map(Hotspot::file).distinct().sorted().toList();
        });
  }
}
