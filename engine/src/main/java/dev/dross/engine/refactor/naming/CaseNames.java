package dev.dross.engine.refactor.naming;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Rust;
import java.util.Optional;

/**
 * Names the branch for one case: as the arms beside it name theirs, or else by putting the case
 * into its function's name. In {@code parse_context}, {@code Markdown} gives {@code
 * parse_markdown_context}. No verb is made up for it.
 */
record CaseNames(Contract contract, Offers offers, Branch branch) {
  void propose(double share, Cases.Case picked) {
    Caller caller = Caller.of(contract.subject().decl().name());
    double sure = share * (branch.isInAnotherCase() ? 0.85 : 1);
    branch.habit().ifPresent(habit -> offers.add(0.96 * share, habit.formatted(picked.name())));
    Optional<String> result =
        contract.boundTo().flatMap(variable -> Vocabulary.noun(variable.name()));
    if (result.isPresent() && !contract.value().equals(Contract.UNIT)) {
      forValue(sure, picked, result.get(), caller);
    } else if (picked.isOrder()) {
      offers.add(0.88 * sure, picked.name());
    } else if (!caller.verb().isEmpty()) {
      withVerb(sure * (branch.isMain() || givesResult() ? 1 : 0.78), picked, caller);
    } else {
      withoutVerb(sure, picked, caller);
    }
    boolean isEvent = Vocabulary.isEvent(picked.family()) || Vocabulary.isEvent(picked.name());
    boolean isDeed = contract.value().equals(Contract.UNIT) || givesResult();
    offers.add(
        sure * (isEvent && isDeed && !caller.writes() ? 0.84 : 0.55), "handle", picked.inFull());
  }

  private boolean givesResult() {
    return !contract.value().equals(Contract.UNIT) && contract.value().equals(contract.result());
  }

  /** One of several ways to make a variable's value. */
  private void forValue(double sure, Cases.Case picked, String result, Caller caller) {
    Effects effects = new Effects(contract);
    if (caller.reads() && effects.reads()) {
      offers.add(0.88 * sure, caller.verb(), picked.name(), picked.isOneWord() ? result : "");
    } else if (!effects.acts() && !Vocabulary.isVerb(picked.name().split("_", 2)[0])) {
      offers.add((branch.isInAnotherCase() ? 0.6 : 0.8) * sure, picked.name(), result);
    } else if (caller.verb().matches("eval\\w*|compile|lower|expand|convert|render")) {
      offers.add(0.85 * sure, caller.doing(picked.inFull()));
    }
  }

  private void withVerb(double sure, Cases.Case picked, Caller caller) {
    Effects effects = new Effects(contract);
    if (picked.name().equals(caller.verb()) || effects.onlyFails()) {
      return;
    }
    Optional<String> head = caller.head();
    boolean isChosenFrom =
        head.filter(
                noun ->
                    isTested(noun, picked)
                        || noun.matches("expr|expression|statement|stmt|node|item|element"))
            .isPresent();
    boolean isUnproven = caller.reads() && branch.isRepeated() && !effects.reads();
    double confidence = sure * (isUnproven || Vocabulary.isVerb(picked.name()) ? 0.8 : 0.92);
    if (head.isEmpty() || (branch.isRepeated() && !isChosenFrom)) {
      boolean isBare = picked.isWeak() && picked.family().isEmpty();
      // `add_tab` is what `add_text` does to a tab, but `sort_tab` is not what `sort_lines` does.
      boolean carriesOver = !branch.isRepeated() || Vocabulary.verbOf(caller.verb()).isPresent();
      offers.add(
          confidence * (isBare || !carriesOver ? 0.65 : 1),
          caller.doing(
              caller.object().isEmpty() && !picked.isWeak() ? picked.name() : picked.inFull()));
      return;
    }
    String noun = isChosenFrom ? Vocabulary.singular(head.get()) : head.get();
    if (isChosenFrom && !picked.isOneWord()) {
      offers.add(confidence, caller.doing(picked.name()));
    } else if (!isChosenFrom && picked.isOneWord() && caller.object().size() == 2) {
      offers.add(confidence, caller.doing(picked.name(), String.join("_", caller.object())));
    }
    offers.add(confidence - 0.01, caller.doing(picked.name(), noun));
  }

  private boolean isTested(String noun, Cases.Case picked) {
    String word = "_" + Vocabulary.singular(noun) + "_";
    return branch.tested().contains(word) || word.equals("_" + picked.family() + "_");
  }

  private void withoutVerb(double sure, Cases.Case picked, Caller caller) {
    String function = caller.name();
    Effects effects = new Effects(contract);
    double main = sure * (branch.isMain() ? 1 : 0.8);
    if (Rust.matches(function, "(^|_)to_")) {
      String target = function.replaceFirst("^(.*_)?(?=to_)", "");
      boolean isSource =
          function.startsWith("to_")
              || caller.object().stream().limit(1).anyMatch(word -> isTested(word, picked));
      offers.add(0.92 * main, picked.name(), isSource ? target : function);
    } else if (givesResult() && !branch.isRepeated() && !Vocabulary.isPlumbing(function)) {
      boolean endsInTested = caller.head().filter(noun -> isTested(noun, picked)).isPresent();
      if (endsInTested && function.contains("_")) {
        offers.add(0.88 * main, function.replaceFirst("[^_]+$", picked.name()));
      } else if (!effects.acts() && !Vocabulary.isVerb(picked.name().split("_", 2)[0])) {
        offers.add(0.84 * main, picked.name(), function.replaceFirst("^get_|^\\w+_\\w+_", ""));
      }
    }
    effects.deed().ifPresent(verb -> offers.add(0.8 * sure, verb, picked.inFull()));
  }
}
