package dev.dross.engine.refactor.naming;

import static java.util.stream.Collectors.toSet;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Proposes names for a region's helper: from the comment above it, the value that it gives, the
 * case that it handles, or what it changes. It proposes none rather than a vague one.
 */
public final class Namer {
  private Namer() {}

  /** Best first. */
  public static List<HelperName> namesFor(Contract contract) {
    Offers offers = new Offers(contract);
    if (contract.signalsByFlag()) {
      new PredicateNames(contract, offers).propose();
      return offers.best();
    }
    CommentName.propose(contract, offers);
    new ResultNames(contract, offers).propose();
    new PlaceNames(contract, offers).propose();
    new WorkNames(contract, offers).propose();
    return offers.best();
  }

  /**
   * For the body that some functions share. {@code common} are the words that their names share.
   */
  public static List<String> namesForBody(Contract contract, String common) {
    Offers offers = new Offers(contract);
    Optional<String> input =
        contract.inputs().stream()
            .filter(taken -> !taken.isSelf())
            .findFirst()
            .flatMap(taken -> Vocabulary.noun(taken.name()));
    boolean isDeed = Vocabulary.isVerb(common.split("_", 2)[0]);
    if (common.matches("(by|for|from|in|of|per|to|with)_.*")) {
      new ResultNames(contract, offers)
          .tailNoun()
          .ifPresent(noun -> offers.add(0.95, noun, common));
    } else if (common.length() >= 3) {
      offers.add(isDeed ? 0.95 : 0.85, common);
      input.filter(_ -> isDeed).ifPresent(noun -> offers.add(0.9, common, noun));
      onlyFieldSet(contract)
          .filter(_ -> isDeed)
          .ifPresent(field -> offers.add(0.91, common, field));
      madeBy(common, contract).ifPresent(noun -> offers.add(0.92, common, noun));
      offers.add(0.1, common, "impl");
    }
    new ResultNames(contract, offers).proposeForTail();
    return offers.best().stream().map(HelperName::text).toList();
  }

  /** The variable that is bound to what a method of this name gives. */
  private static Optional<String> madeBy(String method, Contract contract) {
    SyntaxTree tree = contract.tree();
    return contract.subject().variables().stream()
        .filter(variable -> tree.kind(variable.declaration()) == Kind.LET_DECLARATION)
        .filter(variable -> tree.text(variable.declaration()).contains("." + method + "("))
        .flatMap(variable -> Vocabulary.noun(variable.name()).stream())
        .findFirst();
  }

  private static Optional<String> onlyFieldSet(Contract contract) {
    Set<String> fields =
        Pattern.compile("\\w\\.(\\w+) = ")
            .matcher(contract.region().text())
            .results()
            .map(set -> set.group(1))
            .collect(toSet());
    return fields.stream().findFirst().filter(_ -> fields.size() == 1);
  }
}
