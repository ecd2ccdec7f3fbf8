package dev.dross.engine.session;

import dev.dross.engine.change.Journal;
import dev.dross.engine.source.Warning;

/** A warning that goes with an answer. */
public sealed interface Notice {
  String text();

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

  /** The files may hold half of a change. */
  record ApplyPending() implements Notice {
    @Override
    public String text() {
      return "an apply is under way or was interrupted; if it was, `dross undo` puts the files back";
    }
  }

  /** Anything that no front end needs to tell apart. */
  record Remark(String text) implements Notice {}
}
