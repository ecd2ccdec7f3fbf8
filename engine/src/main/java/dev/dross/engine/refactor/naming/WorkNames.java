package dev.dross.engine.refactor.naming;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Names a region that gives no value after its one loop or branch, or the one thing that it
 * changes.
 */
record WorkNames(Contract contract, Offers offers) {
  private static final Pattern KEY = Pattern.compile("\\.insert\\(\\s*\"(\\w{4,})\"");

  void propose() {
    int main = new Cohesion(contract).mainStatement();
    if (main == NONE || !givesNothing()) {
      return;
    }
    SyntaxTree tree = contract.tree();
    Topics topics = new Topics(contract);
    Effects effects = new Effects(contract);
    if (contract.outputs().isEmpty()) {
      fromTarget(effects);
    }
    switch (tree.kind(main)) {
      case FOR_EXPRESSION ->
          topics
              .itemOf(main)
              .map(Vocabulary::plural)
              .or(
                  () ->
                      topics
                          .subjectOf(tree.child(main, Role.VALUE))
                          .filter(noun -> noun.endsWith("s")))
              .ifPresent(things -> forThings(things, effects));
      case WHILE_EXPRESSION ->
          topics
              .boundBy(tree.child(tree.child(main, Role.CONDITION), Role.PATTERN))
              .ifPresent(thing -> forThings(Vocabulary.plural(thing), effects));
      case IF_EXPRESSION -> {
        int condition = tree.child(main, Role.CONDITION);
        if (tree.child(main, Role.ALTERNATIVE) == NONE
            || topics.distinctIn(condition).isPresent()) {
          new PlaceNames(contract, offers).fromCondition(condition, 0.98);
        }
      }
      case MATCH_EXPRESSION -> fromMatch(tree.child(main, Role.VALUE), effects);
      default -> {}
    }
  }

  private void fromMatch(int scrutinee, Effects effects) {
    SyntaxTree tree = contract.tree();
    String text = tree.text(scrutinee);
    if (tree.text(contract.subject().function())
            .split(Pattern.quote("match " + text + " {"), -1)
            .length
        > 2) {
      return;
    }
    boolean changesIt =
        text.contains(".entry(")
            || (!text.contains("(")
                && effects.changed().equals(List.of(text.replaceFirst("\\..*", ""))));
    Optional<String> verb = changesIt ? Optional.of("update") : effects.output();
    new Topics(contract)
        .subjectOf(scrutinee)
        .ifPresent(noun -> offers.add(verb.isPresent() ? 0.85 : 0.72, verb.orElse("handle"), noun));
  }

  private boolean givesNothing() {
    if (!contract.outputs().isEmpty()) {
      // A tally that is kept on the side does not change what the work is.
      return contract.outputs().size() == 1
          && new Effects(contract).acts()
          && isTally(contract.typeOf(contract.outputs().getFirst()));
    }
    return contract.value().equals(Contract.UNIT)
        || Rust.matches(contract.value(), "Result<\\(\\),");
  }

  private boolean isTally(String type) {
    return contract.subject().isCopy(type) && !type.contains("&");
  }

  private void forThings(String things, Effects effects) {
    Optional<String> action = effects.action().or(effects::mainDeed);
    offers.add(action.isPresent() ? 0.88 : 0.56, action.orElse("process"), things);
  }

  private void fromTarget(Effects effects) {
    List<String> changed = effects.changed();
    if (changed.size() != 1
        || effects.mentions(Pattern.quote(changed.getFirst()) + "\\.take\\(")
        || effects.reachesOutside()
        || effects.output().isPresent()) {
      return;
    }
    List<String> keys =
        KEY.matcher(contract.region().text())
            .results()
            .map(key -> key.group(1))
            .distinct()
            .toList();
    if (keys.size() == 1) {
      offers.add(0.86, "insert", Vocabulary.snake(keys.getFirst()));
    }
    Vocabulary.noun(changed.getFirst())
        .ifPresent(
            target ->
                offers.add(
                    !isOnlyChangedHere(changed.getFirst())
                        ? 0.55
                        : target.contains("_") ? 0.84 : 0.7,
                    !effects.fills(changed.getFirst())
                        ? "update"
                        : effects.loops() ? "collect" : "add_to",
                    target));
  }

  /** If the rest of the function changes it too, that does not tell this part from the others. */
  private boolean isOnlyChangedHere(String target) {
    Span span = contract.region().span();
    SyntaxTree tree = contract.tree();
    String function = tree.text(contract.subject().function());
    return contract.inputs().stream()
        .filter(input -> input.name().equals(target))
        .findFirst()
        .map(
            input ->
                contract.subject().touches(input.variable()).stream()
                    .filter(touch -> touch.mutates() && contract.subject().isOwn(touch.span()))
                    .filter(
                        touch -> touch.span().start() >= tree.end(input.variable().declaration()))
                    .allMatch(touch -> span.contains(touch.span())))
        .orElseGet(
            () ->
                !Effects.fieldsChangedIn(function.replace(contract.region().text(), ""))
                    .contains(target));
  }
}
