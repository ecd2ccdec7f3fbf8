package dev.dross.engine.refactor.naming;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Input;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names a region that gives no value after its one loop or branch, or the one thing that it
 * changes.
 */
record WorkNames(Contract contract, Offers offers) {
  private static final Pattern WORK_LIST =
      Pattern.compile(
          "(?:self\\.)?((?:\\w+\\.)?\\w*(?:stack|queue|heap))\\.(?:pop\\w*|last|front|peek)\\(\\)");
  private static final Pattern HAND_OVER =
      Pattern.compile("\\.(emit|send|publish|schedule|register|spawn)\\w*\\((\\w+)\\)\\??;?$");
  private static final Pattern KEY = Pattern.compile("\\.insert\\(\\s*\"(\\w{4,})\"");

  void propose() {
    if (givesNothing()) {
      fromHandOver();
      fromChecks();
    }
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
      case WHILE_EXPRESSION -> fromWhile(tree.child(main, Role.CONDITION), effects);
      case IF_EXPRESSION -> {
        int condition = tree.child(main, Role.CONDITION);
        if (tree.child(main, Role.ALTERNATIVE) == NONE
            || topics.distinctIn(condition).isPresent()) {
          new BranchNames(contract, offers, new Branch(contract.subject(), main)).propose(0.98);
        }
      }
      case MATCH_EXPRESSION -> fromMatch(tree.child(main, Role.VALUE), effects);
      default -> {}
    }
  }

  /** Checks that are all of one input are named after it, */
  private void fromChecks() {
    Effects effects = new Effects(contract);
    SyntaxTree tree = contract.tree();
    List<Input> tested =
        contract.inputs().stream()
            .filter(
                input ->
                    contract.region().statements().stream()
                        .filter(statement -> tree.kind(statement) != Kind.LET_DECLARATION)
                        .allMatch(
                            statement ->
                                Rust.hasWord(
                                    tree.source().line(tree.line(statement)), input.name())))
            .toList();
    if (effects.onlyChecks() && tested.size() == 1) {
      Vocabulary.noun(tested.getFirst().name())
          .ifPresent(
              noun ->
                  offers.add(noun.contains("_") ? 0.86 : 0.5, effects.deed().orElseThrow(), noun));
    }
  }

  /** Lines that make one value and hand it over are named after that deed: {@code emit_event}. */
  private void fromHandOver() {
    Region region = contract.region();
    Matcher deed = HAND_OVER.matcher(contract.tree().text(region.last()));
    if (!deed.find()) {
      return;
    }
    contract.subject().variables().stream()
        .filter(variable -> variable.name().equals(deed.group(2)))
        .filter(variable -> variable.declaration() == region.first())
        .flatMap(variable -> Vocabulary.noun(variable.name()).stream())
        .forEach(noun -> offerDeed(deed.group(1), noun));
  }

  /** The plain name is often taken, by the function that it is handed to. */
  private void offerDeed(String verb, String noun) {
    offers.add(0.93, verb, noun);
    contract.inputs().stream()
        .flatMap(input -> Vocabulary.noun(input.name()).stream())
        .filter(other -> !other.contains("_") && !other.equals(noun))
        .limit(1)
        .forEach(other -> offers.add(0.86, verb, other, noun));
  }

  private void fromWhile(int condition, Effects effects) {
    SyntaxTree tree = contract.tree();
    Matcher list = WORK_LIST.matcher(tree.text(tree.child(condition, Role.VALUE)));
    if (list.matches() && Vocabulary.snake(list.group(1)).contains("_")) {
      offers.add(0.89, "drain", Vocabulary.snake(list.group(1)));
    }
    new Topics(contract)
        .boundBy(tree.child(condition, Role.PATTERN))
        .ifPresent(thing -> forThings(Vocabulary.plural(thing), effects));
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
                && effects
                    .changed()
                    .equals(List.of(text.replaceFirst("^self\\.", "").replaceFirst("\\..*", ""))));
    // A match on a mode is about something else than that mode.
    boolean isMode = !changesIt && text.startsWith("self.") && !text.contains("(");
    Optional<String> verb = changesIt ? Optional.of("update") : effects.output();
    // Work that is also done without the value is about something else.
    boolean worksWithout = effects.mentions("\\bNone => \\{\\s*\\w");
    // Nearly all of a parser handles the current byte or token.
    boolean isCursor = verb.isEmpty() && Rust.matches(text, "\\b(curr|current|peek|next)_\\w+\\(");
    double confidence = worksWithout || isMode || isCursor ? 0.5 : verb.isPresent() ? 0.82 : 0.55;
    new Topics(contract)
        .subjectOf(scrutinee)
        .ifPresent(noun -> offers.add(confidence, verb.orElse("handle"), noun));
    fromOutcome(scrutinee);
  }

  /** A match on {@code self.parse_until(…)} with an arm {@code Ok(key)} parses a key. */
  private void fromOutcome(int scrutinee) {
    SyntaxTree tree = contract.tree();
    Topics topics = new Topics(contract);
    Optional<String> verb = Vocabulary.verbOf(topics.methodOf(scrutinee));
    tree.operands(tree.child(tree.parent(scrutinee), Role.BODY)).stream()
        .map(arm -> tree.child(arm, Role.PATTERN))
        .filter(pattern -> verb.isPresent() && Rust.matches(tree.text(pattern), "^(Ok|Some)\\("))
        .flatMap(pattern -> topics.boundBy(pattern).stream())
        .findFirst()
        .ifPresent(noun -> offers.add(0.8, verb.orElseThrow(), noun));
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
    Optional<String> deed = effects.deed();
    boolean isPlain = effects.output().isPresent() || things.contains("_");
    offers.add(deed.isEmpty() ? 0.5 : isPlain ? 0.85 : 0.58, deed.orElse("process"), things);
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
                        : isPlainUpdate(changed.getFirst(), effects)
                            ? 0.5
                            : target.contains("_") ? 0.8 : 0.62,
                    verbFor(changed.getFirst(), effects),
                    target));
  }

  /** A flag or a short name that is updated does not say why, or to what. */
  private boolean isPlainUpdate(String target, Effects effects) {
    return verbFor(target, effects).equals("update")
        && (!target.contains("_") || target.matches("(is|has|was)_.*"));
  }

  /** "Update" is the last resort: what is set only if missing is ensured, and so on. */
  private String verbFor(String target, Effects effects) {
    if (effects.fills(target)) {
      return effects.loops() ? "collect" : "add_to";
    }
    boolean ifMissing =
        effects.mentions("^if (self\\.)?" + Pattern.quote(target) + "\\.is_none\\(\\) \\{");
    if (ifMissing && effects.mentions(Pattern.quote(target) + " = Some\\(")) {
      return "ensure";
    }
    Matcher source =
        Pattern.compile(Pattern.quote(target) + " = [\\w:.]*\\b(parse|read|load|decode)\\w*\\(")
            .matcher(contract.region().text());
    return source.find() ? (ifMissing ? "try_" : "") + source.group(1) : "update";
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
