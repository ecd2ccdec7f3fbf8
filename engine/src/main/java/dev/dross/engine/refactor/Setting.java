package dev.dross.engine.refactor;

import dev.dross.engine.loss.Policy;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.refactor.naming.NameBook;

/**
 * What the refactorings of one run share.
 *
 * @param worthADoubt the penalty that a helper must save to be offered though it reads only fairly
 * @param enough the penalty that a plan must save to do without such helpers
 * @param asksClippy whether Clippy will see the result, and not only the compiler
 */
public record Setting(
    Workspace workspace,
    Policy policy,
    NameBook names,
    double worthADoubt,
    double enough,
    boolean asksClippy) {
  /** As a share of the whole penalty. */
  private static final double ENOUGH = 0.25;

  /** As a share of the whole penalty. */
  private static final double WORTH_A_DOUBT = 0.02;

  /** In lines of penalty, for a small crate. */
  private static final double LEAST_WORTH_A_DOUBT = 20;

  public static Setting forPlan(Workspace workspace, Policy policy, double penalty) {
    double worth = Math.max(LEAST_WORTH_A_DOUBT, penalty * WORTH_A_DOUBT);
    return new Setting(workspace, policy, new NameBook(workspace), worth, penalty * ENOUGH, true);
  }

  /** Someone who asks about one function wants the best that there is, and soon. */
  public static Setting forOneFunction(Workspace workspace, Policy policy) {
    return new Setting(workspace, policy, new NameBook(workspace), 0, 0, false);
  }
}
