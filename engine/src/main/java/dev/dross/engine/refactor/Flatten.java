package dev.dross.engine.refactor;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.facts.FileFacts;
import dev.dross.engine.facts.FunctionFacts;
import dev.dross.engine.facts.Item;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.refactor.choice.Weight;
import dev.dross.engine.refactor.flatten.Dialect;
import dev.dross.engine.refactor.flatten.Steps;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.scope.Temporaries;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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

  private static final int MOST_STEPS = 6;

  /** In points of complexity. A step that saves less only trades one shape for another. */
  private static final int LEAST_SAVED = 2;

  private final Subject subject;
  private final Policy policy;
  private final Steps.Knowledge known;
  private final List<Stage> stages = new ArrayList<>();

  /** The function's text after a step, from the start of its first line. */
  private record Stage(String what, String text, Weight weight) {}

  public Flatten(Subject subject, Dialect dialect, Policy policy) {
    this.subject = subject;
    this.policy = policy;
    this.known =
        new Steps.Knowledge(dialect, Temporaries.thatMatter(subject), isTotallyOrdered(subject));
    SyntaxTree tree = subject.tree();
    String text = indent() + tree.text(subject.function()).replace("\r\n", "\n");
    Optional<Stage> next = text.contains("#[cfg") ? Optional.empty() : Optional.of(stage("", text));
    while (next.isPresent()) {
      stages.add(next.get());
      next = stages.size() > MOST_STEPS ? Optional.empty() : bestAfter(stages.getLast());
    }
  }

  private static boolean isTotallyOrdered(Subject subject) {
    return subject.bodies().stream()
        .noneMatch(
            body ->
                body.locals().stream().anyMatch(local -> local.type().matches("f\\d+"))
                    || body.steps().stream().anyMatch(step -> step.text().contains("PartialOrd")));
  }

  private Optional<Stage> bestAfter(Stage now) {
    SyntaxTree tree = SyntaxTree.parse(SourceText.of(now.text()));
    return Steps.in(tree, tree.operand(0), known).stream()
        .map(step -> stage(step.what(), Edit.apply(now.text(), List.of(step.edit()))))
        .filter(next -> next.weight().tangle() <= now.weight().tangle() - LEAST_SAVED)
        .filter(next -> next.weight().penalty(policy) < now.weight().penalty(policy))
        .filter(
            next ->
                SyntaxTree.parse(SourceText.of(next.text())).comments().size()
                    == tree.comments().size())
        .min(Comparator.comparingInt(next -> next.weight().tangle()));
  }

  private static Stage stage(String what, String text) {
    Item function = FileFacts.of(SourceText.of(text)).items().getFirst();
    return new Stage(what, text, Weight.of((FunctionFacts) function.detail()));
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
    String steps = stages.stream().skip(1).map(Stage::what).distinct().collect(joining(", "));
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
