package dev.dross.engine.session;

import dev.dross.engine.change.Journal;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Warning;
import dev.dross.engine.store.StateFolder;
import java.util.Optional;

/** A warning that goes with an answer. */
public sealed interface Notice {
  String text();

  /** For the documents whose warnings each name a file; empty for a notice that has none. */
  default Optional<Warning> located() {
    return switch (this) {
      case InFile(Warning warning) -> Optional.of(warning);
      case ApplyPending _ ->
          Optional.of(
              new Warning(new RepoPath(StateFolder.NAME + "/journal/pending.json"), 1, text()));
      case Recovered _, Remark _ -> Optional.empty();
    };
  }

  /** A file could not be read as it should. */
  record InFile(Warning warning) implements Notice {
    @Override
    public String text() {
      return warning.toString();
    }
  }

  /** An interrupted apply was rolled back, so source files have changed. */
  record Recovered(Journal.Restored restored) implements Notice {
    @Override
    public String text() {
      return restored.summary().getFirst();
    }
  }

  /** The files may hold half of a change; {@code here} if it is this process that is landing it. */
  record ApplyPending(boolean here) implements Notice {
    @Override
    public String text() {
      return "an apply is under way or was interrupted; if it was, `dross undo` puts the files back";
    }
  }

  /** Anything that no front end needs to tell apart. */
  record Remark(String text) implements Notice {}
}
