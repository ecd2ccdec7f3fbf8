package dev.dross.engine.refactor.naming;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the case that a branch is for, or else the thing whose presence it acts on. */
record BranchNames(Contract contract, Offers offers, Branch branch) {
  /** {@code sure} is lower for a region that is not all of the branch. */
  void propose(double sure) {
    SyntaxTree tree = contract.tree();
    int node = branch.node();
    boolean isNamed =
        switch (tree.kind(node)) {
          case MATCH_ARM -> fromArm(node, sure);
          case IF_EXPRESSION -> fromCondition(tree.child(node, Role.CONDITION), sure);
          default -> false;
        };
    if (!isNamed && !branch.isOptionalStep()) {
      fromClues(sure);
    }
  }

  /** Whether its pattern names a case. */
  private boolean fromArm(int arm, double share) {
    SyntaxTree tree = contract.tree();
    Topics topics = new Topics(contract);
    int guarded = tree.child(arm, Role.PATTERN);
    int pattern = tree.firstChild(guarded);
    double sure = tree.child(guarded, Role.CONDITION) == NONE ? share : share * 0.8;
    Optional<String> subject = topics.subjectOf(tree.child(branch.choice(), Role.VALUE));
    Optional<Cases.Case> picked = new Cases(tree).of(pattern);
    if (picked.isPresent()) {
      return forCase(sure, picked.get());
    }
    if (tree.opensWith(pattern, "Err")) {
      subject.ifPresent(noun -> forError(sure, noun));
    } else if (tree.is(pattern, "None")) {
      subject.ifPresent(noun -> offers.add(0.5 * sure, "handle_missing", noun));
    } else if (Rust.matches(tree.text(pattern), "^(Some|Ok|(Poll::)?Ready)\\(")) {
      topics.boundBy(pattern).ifPresent(noun -> forPresent(sure, noun));
    }
    return false;
  }

  /** Whether it names a case. */
  private boolean fromCondition(int condition, double sure) {
    SyntaxTree tree = contract.tree();
    Topics topics = new Topics(contract);
    Optional<Cases.Case> picked = new Cases(tree).where(condition);
    int pattern = tree.child(condition, Role.PATTERN);
    if (picked.isPresent()) {
      return forCase((isHandledElsewhere(pattern) ? 0.5 : 0.97) * sure, picked.get());
    }
    Optional<String> distinct = topics.distinctIn(condition);
    if (tree.text(condition).matches("[\\w.]+_changed")) {
      topics
          .givenBy(condition)
          .ifPresent(noun -> offers.add(0.85 * sure, "handle", noun.replaceFirst("d$", "")));
    } else if (distinct.isPresent() && !new Effects(contract).changed().isEmpty()) {
      offers.add(
          (distinct.get().length() > 4 ? 0.88 : 0.6) * sure,
          new Effects(contract).deed().orElse("apply"),
          distinct.get());
    } else if (pattern != NONE && tree.opensWith(pattern, "Err")) {
      topics.subjectOf(tree.child(condition, Role.VALUE)).ifPresent(noun -> forError(sure, noun));
    } else if (pattern != NONE && !branch.isOptionalStep()) {
      topics.givenBy(condition).ifPresent(noun -> forPresent(sure, noun));
    } else {
      topics.givenBy(condition).ifPresent(noun -> forGiven(sure, noun, pattern == NONE));
    }
    return false;
  }

  /** A sign says what was read, but not what that means. */
  private boolean forCase(double sure, Cases.Case picked) {
    boolean isSign = Vocabulary.isSign(picked.name());
    new CaseNames(contract, offers, branch).propose(isSign ? sure * 0.55 : sure, picked);
    return !isSign;
  }

  /** Where the pattern is a character, a number or a wildcard, the code may say what it means. */
  private void fromClues(double sure) {
    Clues clues = new Clues(contract);
    CaseNames names = new CaseNames(contract, offers, branch);
    Optional<String> head = Caller.of(contract.subject().decl().name()).head();
    clues.label(branch.node()).ifPresent(label -> names.propose(0.95 * sure, label));
    clues.product().ifPresent(product -> names.propose(0.9 * sure, product));
    head.flatMap(clues::modifierOf)
        .ifPresent(word -> names.propose(0.8 * sure, new Cases.Case(word, head.get())));
  }

  /** For the way that is taken when a value is there. */
  private void forPresent(double sure, String noun) {
    Effects effects = new Effects(contract);
    Caller caller = Caller.of(contract.subject().decl().name());
    Optional<String> result =
        contract.boundTo().flatMap(variable -> Vocabulary.noun(variable.name()));
    if (result.isPresent() && !effects.acts() && !result.get().equals(noun)) {
      offers.add(0.78 * sure, result.get(), "for", noun);
    } else if (branch.isMain() && !branch.isRepeated() && !caller.verb().isEmpty()) {
      offers.add(0.68 * sure, caller.name(), "with", noun);
    }
    boolean receives = Rust.matches(branch.tested(), "_(recv|accept|next|poll|read)_");
    offers.add(
        (result.isEmpty() && (receives || Vocabulary.isEvent(noun)) ? 0.82 : 0.5) * sure,
        "handle",
        noun);
  }

  /** A setting that is an order, as {@code check_comments} is, names what it switches on. */
  private void forGiven(double sure, String noun, boolean isFlag) {
    if (isFlag && Vocabulary.startsAsOrder(noun)) {
      offers.add(0.85 * sure, noun);
      return;
    }
    Effects effects = new Effects(contract);
    Optional<String> deed = effects.deed();
    double clarity = noun.contains("_") ? 0.86 : isFlag ? 0.55 : 0.64;
    offers.add(
        sure * clarity * (deed.isPresent() ? 1 : effects.changed().isEmpty() ? 0.6 : 0.85),
        deed.orElse(effects.changed().isEmpty() ? "handle" : "apply"),
        noun);
  }

  private void forError(double sure, String outcome) {
    offers.add(0.8 * sure, "handle", outcome.replaceFirst("^res(ult)?_|_res(ult)?$", ""), "error");
  }

  /** Whether the variant of an {@code if let} has an arm of its own, which its name would mean. */
  private boolean isHandledElsewhere(int pattern) {
    SyntaxTree tree = contract.tree();
    Cases cases = new Cases(tree);
    Optional<String> own =
        pattern == NONE ? Optional.empty() : cases.of(pattern).map(Cases.Case::name);
    int function = contract.subject().function();
    return own.isPresent()
        && IntStream.range(function, tree.after(function))
            .filter(node -> tree.kind(node) == Kind.MATCH_ARM && !contract.region().holds(node))
            .filter(arm -> !tree.span(arm).contains(tree.span(pattern)))
            .anyMatch(
                arm ->
                    cases
                        .of(tree.firstChild(tree.child(arm, Role.PATTERN)))
                        .map(Cases.Case::name)
                        .equals(own));
  }
}
