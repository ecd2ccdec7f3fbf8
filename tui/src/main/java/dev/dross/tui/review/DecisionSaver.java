package dev.dross.tui.review;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Decisions;
import dev.dross.engine.session.Planning;
import dev.dross.engine.session.Session;
import dev.dross.tui.screen.Host;
import dev.dross.tui.screen.JobQueue;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Shows a reviewer's answers at once, and stores them in the background, in order. */
final class DecisionSaver {
  private final Host host;
  private final Session session;
  private final JobQueue jobs;
  private final Consumer<Decisions> show;
  private final Deque<UnaryOperator<Decisions>> unsaved = new ArrayDeque<>();
  private @Nullable Decisions stored;
  private int saves;

  DecisionSaver(Host host, Session session, Consumer<Decisions> show) {
    this.host = host;
    this.session = session;
    this.jobs = host.queue();
    this.show = show;
  }

  /** Grows with every answer stored. */
  int saves() {
    return saves;
  }

  /**
   * The decisions to show, given those that were read after {@code savesThen} saves. A save since
   * then has seen the file more lately.
   */
  Decisions withRead(Decisions read, int savesThen) {
    if (stored == null || savesThen == saves) {
      stored = read;
    }
    return shown();
  }

  void decide(List<Candidate> candidates, Decisions.Choice choice) {
    List<String> ids = candidates.stream().map(Candidate::id).toList();
    unsaved.add(decisions -> decisions.with(ids, choice));
    show.accept(shown());
    jobs.add(
        () -> () -> Planning.decide(session, candidates, choice),
        all -> {
          stored = all;
          saves++;
          settle();
        },
        failure -> {
          host.say(failure);
          settle();
        });
  }

  private void settle() {
    unsaved.removeFirst();
    show.accept(shown());
  }

  private Decisions shown() {
    Decisions all = requireNonNull(stored);
    for (UnaryOperator<Decisions> answer : unsaved) {
      all = answer.apply(all);
    }
    return all;
  }
}
