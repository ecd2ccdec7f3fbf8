package dev.dross.engine.refactor;

import dev.dross.engine.loss.Policy;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.refactor.naming.NameBook;
import java.util.List;
import java.util.Map;

/**
 * What the refactorings of one run share.
 *
 * @param worthADoubt the penalty that a helper must save to be offered though it reads only fairly
 * @param enough the penalty that a plan must save to do without such helpers
 * @param asksClippy whether Clippy will see the result, and not only the compiler
 * @param given the parts that the user has named, by their functions
 */
public record Setting(
    Workspace workspace,
    Policy policy,
    NameBook names,
    double worthADoubt,
    double enough,
    boolean asksClippy,
    Map<Decl, List<Rewrite.Part>> given) {
  /** As a share of the whole penalty. */
  private static final double ENOUGH = 0.22;

  /** As a share of the whole penalty. */
  private static final double WORTH_A_DOUBT = 0.02;

  /** In lines of penalty, for a small crate. */
  private static final double LEAST_WORTH_A_DOUBT = 20;

  public static Setting forPlan(
      Workspace workspace, Policy policy, double penalty, Map<Decl, List<Rewrite.Part>> given) {
    double worth = Math.max(LEAST_WORTH_A_DOUBT, penalty * WORTH_A_DOUBT);
    NameBook names = new NameBook(workspace);
    given.forEach(
        (function, parts) -> names.keep(parts.stream().map(Rewrite.Part::name).toList(), function));
    return new Setting(workspace, policy, names, worth, penalty * ENOUGH, true, given);
  }

  /** Someone who asks about one function wants the best that there is, and soon. */
  public static Setting forOneFunction(Workspace workspace, Policy policy) {
    return new Setting(workspace, policy, new NameBook(workspace), 0, 0, false, Map.of());
  }

  List<Rewrite.Part> givenIn(Decl function) {
    return given.getOrDefault(function, List.of());
  }
}
