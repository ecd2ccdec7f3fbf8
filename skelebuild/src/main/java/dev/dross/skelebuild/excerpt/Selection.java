package dev.dross.skelebuild.excerpt;

import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.Visibility;
import dev.dross.engine.model.Decl;
import dev.dross.skelebuild.items.Codebase;
import java.util.function.Predicate;

/** Which of the declarations inside a target are shown. */
record Selection(boolean withPrivate, boolean withTests, Predicate<Decl> isPublic) {
  /**
   * Tests show only inside a test. Inside a target that is not exported, what is declared {@code
   * pub} counts as public.
   */
  static Selection of(Codebase code, Decl target, boolean withPrivate) {
    return new Selection(
        withPrivate,
        target.isTest(),
        !withPrivate && code.api().touches(target)
            ? code.api()::touches
            : Selection::isDeclaredPublic);
  }

  boolean shows(Decl decl) {
    return (withTests || !decl.isTest()) && (withPrivate || isPublic.test(decl));
  }

  private static boolean isDeclaredPublic(Decl decl) {
    if (decl.kind() == ItemKind.IMPL) {
      return decl.isTraitBlock() || decl.children().stream().anyMatch(Selection::isDeclaredPublic);
    }
    return decl.item().visibility() == Visibility.PUBLIC
        || (decl.parent() != null && decl.parent().isTraitBlock());
  }
}
