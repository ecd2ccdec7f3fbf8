package dev.dross.engine.refactor.naming;

import dev.dross.engine.refactor.scope.Contract;
import java.util.List;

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
}
