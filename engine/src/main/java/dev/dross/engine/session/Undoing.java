package dev.dross.engine.session;

import dev.dross.engine.change.Journal;
import dev.dross.engine.source.RepoPath;
import java.util.List;

/** Takes back the last apply or run; or, if one was interrupted, only that. */
public final class Undoing {
  private Undoing() {}

  /** Gives the files that were put back. */
  public static Answer<List<RepoPath>> undo(Session session) {
    return session.answer(
        notices -> {
          Journal.Restored restored =
              notices.recover(session.root()).orElseGet(() -> Journal.undo(session.root()));
          notices.remark(restored.warnings());
          return restored.files();
        });
  }
}
