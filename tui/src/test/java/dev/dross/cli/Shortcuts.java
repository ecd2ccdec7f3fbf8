package dev.dross.cli;

import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.Journal;
import dev.dross.engine.change.Plan;
import dev.dross.engine.change.Planner;
import dev.dross.engine.change.Stage;
import dev.dross.engine.change.Transaction;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.model.FactsReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** What a front end must not do, to show that the rule against it can fail. */
public final class Shortcuts {
  private Shortcuts() {}

  public record Plans(Assessor assessor, Runner runner) {
    Object run() {
      return Planner.plan(assessor, Planner.Request.USUAL, runner);
    }
  }

  public record Gates(
      Assessor assessor, Transaction.Order order, Runner runner, Stage.Listener listener) {
    Object run() {
      return Transaction.run(assessor, order, runner, listener);
    }
  }

  public record Undoes() {
    Function<Path, Object> run() {
      return Journal::undo;
    }
  }

  public record Saves(Plan plan, Path root) {
    void run() {
      plan.save(root);
    }
  }

  public record Writes(Path file) {
    void run() throws IOException {
      Files.writeString(file, "");
    }
  }

  public record Scores(Assessor assessor) {
    Object run() {
      return assessor.assess(FactsReader.Progress.NONE);
    }
  }
}
