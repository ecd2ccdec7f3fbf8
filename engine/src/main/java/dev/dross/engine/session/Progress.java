package dev.dross.engine.session;

import dev.dross.engine.Words;
import dev.dross.engine.change.Eval;
import dev.dross.engine.change.Stage;
import java.time.Duration;

/** How far a use case has come. */
public sealed interface Progress {
  /** A few words for a status line. */
  String text();

  /** What is being counted. */
  enum Unit {
    FILES("reading %,d of %,d files"),
    COMMITS("reading %,d of %,d commits"),
    CANDIDATES("weighing %,d of %,d candidates"),
    SAMPLES("scoring %,d of %,d samples");

    private final String wording;

    Unit(String wording) {
      this.wording = wording;
    }
  }

  record Counted(Unit unit, int done, int total) implements Progress {
    @Override
    public String text() {
      return Words.format(unit.wording, done, total);
    }
  }

  record RunningClippy() implements Progress {
    @Override
    public String text() {
      return "running Clippy";
    }
  }

  record Compiling() implements Progress {
    @Override
    public String text() {
      return "compiling";
    }
  }

  record StageStarted(Stage stage) implements Progress {
    @Override
    public String text() {
      return stage.id();
    }
  }

  record StageEnded(Stage stage, boolean passed, Duration time) implements Progress {
    @Override
    public String text() {
      return stage.id() + (passed ? " passed" : " failed");
    }
  }

  /** A build or a check has started, of those that evidence or a structural plan is made of. */
  record Checking(String text) implements Progress {}

  record Evaluated(Eval.Result result) implements Progress {
    @Override
    public String text() {
      return result.eval().name() + (result.failure().isEmpty() ? " passed" : " failed");
    }
  }
}
