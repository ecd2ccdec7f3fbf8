package dev.dross.engine.change.gate;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Stage;
import dev.dross.engine.change.Trail;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Records the stages and commands of one transaction, for its audit packet and its listener. */
public final class AuditLog {
  private final List<Trail.StageRow> stages = new ArrayList<>();
  private final List<Trail.CommandRow> commands = new ArrayList<>();
  private final Stage.Listener listener;
  private final Cancellation cancellation;
  private List<String> subjects = List.of();
  private String tree = "scratch";

  public AuditLog(Stage.Listener listener, Cancellation cancellation) {
    this.listener = listener;
    this.cancellation = cancellation;
  }

  /** Says what the next stages are about. */
  public void about(List<Candidate> candidates, boolean real) {
    subjects = candidates.stream().map(Candidate::id).toList();
    tree = real ? "real" : "scratch";
  }

  /** Runs a stage, which gives the reason if it fails. */
  public Optional<String> stage(Stage stage, Supplier<Optional<String>> work) {
    cancellation.check();
    listener.started(stage);
    long start = System.nanoTime();
    Optional<String> failure;
    try {
      failure = work.get();
    } catch (DrossException e) {
      if (!Cancellation.caused(e)) {
        listener.ended(stage, false, Duration.ofNanos(System.nanoTime() - start));
      }
      throw e;
    }
    note(stage, failure);
    listener.ended(stage, failure.isEmpty(), Duration.ofNanos(System.nanoTime() - start));
    return failure;
  }

  /** Runs a stage that can only fail by throwing. */
  public void step(Stage stage, Runnable work) {
    stage(
        stage,
        () -> {
          work.run();
          return Optional.empty();
        });
  }

  public void note(Stage stage, Optional<String> failure) {
    stages.add(
        new Trail.StageRow(
            stage, tree, subjects, failure.isEmpty() ? "passed" : "failed", failure.orElse("")));
  }

  void ran(Run run) {
    commands.add(
        new Trail.CommandRow(run.command(), tree, run.outcome(), run.time().toMillis() / 1000.0));
  }

  public List<Trail.StageRow> stages() {
    return List.copyOf(stages);
  }

  public List<Trail.CommandRow> commands() {
    return List.copyOf(commands);
  }
}
