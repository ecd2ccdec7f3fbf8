package dev.dross.engine.change;

import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.cargo.Run;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Records the stages and commands of one transaction, for its audit packet and its listener. */
public final class Trail {
  final List<StageRow> stages = new ArrayList<>();
  final List<CommandRow> commands = new ArrayList<>();
  private final Stage.Listener listener;
  private final Cancellation cancellation;
  private List<String> subjects = List.of();
  private String tree = "scratch";

  /** {@code decision} is "passed" or "failed". */
  public record StageRow(
      Stage stage, String tree, List<String> candidates, String decision, String detail) {}

  public record CommandRow(List<String> command, String tree, String outcome, double seconds) {}

  Trail(Stage.Listener listener, Cancellation cancellation) {
    this.listener = listener;
    this.cancellation = cancellation;
  }

  /** Says what the next stages are about. */
  void about(List<Candidate> candidates, boolean real) {
    subjects = candidates.stream().map(Candidate::id).toList();
    tree = real ? "real" : "scratch";
  }

  /** Runs a stage, which gives the reason if it fails. */
  Optional<String> stage(Stage stage, Supplier<Optional<String>> work) {
    cancellation.check();
    listener.started(stage);
    long start = System.nanoTime();
    Optional<String> failure = work.get();
    note(stage, failure);
    listener.ended(stage, failure.isEmpty(), Duration.ofNanos(System.nanoTime() - start));
    return failure;
  }

  /** Runs a stage that can only fail by throwing. */
  void step(Stage stage, Runnable work) {
    stage(
        stage,
        () -> {
          work.run();
          return Optional.empty();
        });
  }

  void note(Stage stage, Optional<String> failure) {
    stages.add(
        new StageRow(
            stage, tree, subjects, failure.isEmpty() ? "passed" : "failed", failure.orElse("")));
  }

  void ran(Run run) {
    commands.add(
        new CommandRow(run.command(), tree, run.outcome(), run.time().toMillis() / 1000.0));
  }
}
