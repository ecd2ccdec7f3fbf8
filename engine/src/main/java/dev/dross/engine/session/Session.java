package dev.dross.engine.session;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.lint.Rules;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.source.Project;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One request's way into the engine: the project, who is told of progress, and how to cancel. Every
 * use case takes one, and returns an {@link Answer}.
 */
public final class Session {
  private final Assessor assessor;
  private final Runner runner;
  private final Consumer<Progress> listener;

  public Session(Assessor assessor, Map<String, String> environment) {
    this(assessor, new Runner(environment, new Cancellation()), _ -> {});
  }

  private Session(Assessor assessor, Runner runner, Consumer<Progress> listener) {
    this.assessor = assessor;
    this.runner = runner;
    this.listener = listener;
  }

  /** The same, with one more listener. It may be called on any thread. */
  public Session reportingTo(Consumer<Progress> another) {
    return new Session(assessor, runner, listener.andThen(another));
  }

  public Session cancelledBy(Cancellation cancellation) {
    return new Session(
        assessor, new Runner(environment(), cancellation, runner.lastLine()), listener);
  }

  /** The same, telling {@code watcher} the last line of any program while it runs. */
  public Session watchedBy(Consumer<String> watcher) {
    return new Session(
        assessor, new Runner(environment(), runner.cancellation(), watcher), listener);
  }

  /** The same policy, facts and listeners, on other paths. */
  public Session on(Project project) {
    return new Session(
        new Assessor(project, assessor.policyFile(), assessor.reader()), runner, listener);
  }

  public Project project() {
    return assessor.project();
  }

  public Path root() {
    return project().root();
  }

  public Map<String, String> environment() {
    return runner.environment();
  }

  /** The policy in force now. */
  public Policy policy() {
    return assessor.policy();
  }

  /** The rules in force now. */
  public Rules rules() {
    return assessor.rules();
  }

  /** Reads source with progress, and stops when cancelled. */
  public FactsReader reader() {
    return assessor.reader().reportingTo((done, total) -> count(Progress.Unit.FILES, done, total));
  }

  /**
   * Runs a use case, which adds its warnings to the list that it is given. If it fails, those so
   * far go with the failure.
   */
  public <T> Answer<T> answer(Function<Notices, T> useCase) {
    runner.cancellation().check();
    Notices notices = new Notices();
    try {
      T value = useCase.apply(notices);
      return new Answer<>(value, notices.all());
    } catch (DrossException e) {
      throw e.after(notices.all().stream().map(Notice::text).toList());
    }
  }

  Assessor assessor() {
    return new Assessor(project(), assessor.policyFile(), reader());
  }

  /** For work that reads many trees, and reports something other than files. */
  Assessor quietAssessor() {
    return new Assessor(
        project(),
        assessor.policyFile(),
        assessor.reader().reportingTo((_, _) -> runner.cancellation().check()));
  }

  Runner runner() {
    return runner;
  }

  void report(Progress progress) {
    listener.accept(progress);
  }

  void count(Progress.Unit unit, int done, int total) {
    report(new Progress.Counted(unit, done, total));
    runner.cancellation().check();
  }
}
