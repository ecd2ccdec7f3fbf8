package dev.dross.engine.refactor;

import dev.dross.engine.loss.Policy;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.refactor.naming.NameBook;

/** What the refactorings of one run share. */
public record Setting(Workspace workspace, Policy policy, NameBook names) {
  public Setting(Workspace workspace, Policy policy) {
    this(workspace, policy, new NameBook(workspace));
  }
}
