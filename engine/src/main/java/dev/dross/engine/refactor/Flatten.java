package dev.dross.engine.refactor;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.refactor.flatten.Flattening;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.source.Edit;
import java.util.List;
import java.util.Map;

/**
 * Takes nesting out of a function: guard clauses, {@code let … else}, early {@code continue},
 * merged {@code if}s, and no {@code else} after a jump.
 *
 * <pre>
 * for line in lines {                      for line in lines {
 *     if let Some(row) = parse(line) {         let Some(row) = parse(line) else {
 *         …                                        continue;
 *     }                                        };
 * }                                            …
 * </pre>
 */
public final class Flatten implements Refactoring {
  public static final String RECIPE = "flatten_function";

  private final Subject subject;
  private final Policy policy;
  private final List<Flattening.Stage> stages;

  public Flatten(Subject subject, Policy policy) {
    this.subject = subject;
    this.policy = policy;
    this.stages =
        new Flattening(subject, policy).of(indent() + subject.tree().text(subject.function()));
  }

  /** The fall of the weighted penalty. */
  public double gain() {
    return stages.size() < 2
        ? 0
        : stages.getFirst().weight().penalty(policy) - stages.getLast().weight().penalty(policy);
  }

  @Override
  public Rewrite rewrite() {
    if (stages.size() < 2) {
      throw new Declined(
          subject.decl().line(), "no guard clause or merged `if` would make it flatter");
    }
    String steps =
        stages.stream().skip(1).map(Flattening.Stage::what).distinct().collect(joining(", "));
    return new Rewrite(
        RECIPE,
        List.of(subject.decl()),
        "Flatten `" + subject.decl().name() + "`: " + steps,
        List.of(
            new Edit(
                subject.tree().span(subject.function()),
                stages.getLast().text().substring(indent().length()))),
        List.of());
  }

  private String indent() {
    return subject.tree().source().indentAt(subject.tree().start(subject.function()));
  }

  @Override
  public void reconsider(Map<String, Diagnostic> complaints) {
    stages.removeLast();
  }
}
