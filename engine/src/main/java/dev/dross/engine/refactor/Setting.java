package dev.dross.engine.refactor;

import dev.dross.engine.loss.Policy;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.refactor.naming.NameBook;

/**
 * What the refactorings of one run share.
 *
 * @param worthADoubt the penalty that a helper must save to be offered though it reads only fairly
 */
public record Setting(Workspace workspace, Policy policy, NameBook names, double worthADoubt) {
  public Setting(Workspace workspace, Policy policy, double worthADoubt) {
    this(workspace, policy, new NameBook(workspace), worthADoubt);
  }
}
