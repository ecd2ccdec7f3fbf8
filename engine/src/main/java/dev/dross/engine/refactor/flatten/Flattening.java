package dev.dross.engine.refactor.flatten;

import dev.dross.engine.facts.FileFacts;
import dev.dross.engine.facts.FunctionFacts;
import dev.dross.engine.facts.Item;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.refactor.choice.Weight;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.scope.Temporaries;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes the best step again and again on the text of one function, which need not exist yet. */
public final class Flattening {
  private static final int MOST_STEPS = 10;
  private static final Pattern RETURNED_BRANCH = Pattern.compile("\\breturn (if|match) ");

  /** In points of complexity. A step that saves less only trades one shape for another. */
  private static final int LEAST_SAVED = 2;

  private final Steps.Knowledge known;
  private final Policy policy;

  /** The function's text after a step, from the start of its first line. */
  public record Stage(String what, String text, Weight weight) {}

  /** For a function, and for the helpers that are made of its code. */
  public Flattening(Subject subject, Policy policy) {
    this.known =
        new Steps.Knowledge(
            subject.dialect(), Temporaries.thatMatter(subject), isTotallyOrdered(subject));
    this.policy = policy;
  }

  private static boolean isTotallyOrdered(Subject subject) {
    return subject.bodies().stream()
        .noneMatch(
            body ->
                body.locals().stream().anyMatch(local -> local.type().matches("f\\d+"))
                    || body.steps().stream().anyMatch(step -> step.text().contains("PartialOrd")));
  }

  /** The text as it is, and then after each step that lowers its penalty. */
  public List<Stage> of(String function) {
    List<Stage> stages = new ArrayList<>();
    Optional<Stage> next = Optional.of(stage("", function.replace("\r\n", "\n")));
    while (next.isPresent()) {
      stages.add(next.get());
      next = stages.size() > MOST_STEPS ? Optional.empty() : bestAfter(stages.getLast());
    }
    return stages;
  }

  private Optional<Stage> bestAfter(Stage now) {
    if (now.weight().penalty(policy) == 0) {
      return Optional.empty();
    }
    SyntaxTree tree = SyntaxTree.parse(SourceText.of(now.text()));
    int function = tree.find(Kind.FUNCTION_ITEM, 0);
    return Stream.concat(
            Steps.in(tree, function, known).stream().map(step -> after(now.text(), step)),
            TwoArms.in(tree, function).stream().flatMap(asIfLet -> opened(now.text(), asIfLet)))
        .filter(next -> next.weight().tangle() <= now.weight().tangle() - LEAST_SAVED)
        .filter(next -> next.weight().penalty(policy) < now.weight().penalty(policy))
        .filter(next -> returnedBranches(next) <= returnedBranches(now))
        .filter(
            next ->
                SyntaxTree.parse(SourceText.of(next.text())).comments().size()
                    == tree.comments().size())
        .min(Comparator.comparingInt(next -> next.weight().tangle()));
  }

  /** {@code return if …} is harder to read than the {@code else} that it saves. */
  private static long returnedBranches(Stage stage) {
    return RETURNED_BRANCH.matcher(stage.text()).results().count();
  }

  private Stream<Stage> opened(String before, Edit asIfLet) {
    String text = Edit.apply(before, List.of(asIfLet));
    SyntaxTree tree = SyntaxTree.parse(SourceText.of(text));
    return Steps.in(tree, tree.find(Kind.FUNCTION_ITEM, 0), known).stream()
        .filter(step -> opens(step, asIfLet))
        .map(step -> after(text, step));
  }

  private static boolean opens(Steps.Step step, Edit asIfLet) {
    Edit edit = step.edits().getFirst();
    int start = asIfLet.span().start();
    return edit.text().startsWith("while ")
        ? edit.span().contains(new Span(start, start))
        : edit.text().startsWith("let ") && edit.span().start() == start;
  }

  private static Stage after(String text, Steps.Step step) {
    return stage(step.what(), Edit.apply(text, step.edits()));
  }

  private static Stage stage(String what, String text) {
    Item function = FileFacts.of(SourceText.of(text)).items().getFirst();
    return new Stage(what, text, Weight.of((FunctionFacts) function.detail()));
  }
}
