package dev.dross.engine.change.plan.clippy;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import java.util.List;

/** Decides whether a suggestion is offered, and whether a person must look at it. */
public final class Vetting {
  private final Codebase codebase;

  /** Parses all of the workspace, so it is worth making only when there are suggestions. */
  public Vetting(Workspace workspace) {
    this.codebase = new Codebase(workspace);
  }

  /** What becomes of a suggestion. */
  public sealed interface Outcome {
    /** It is not offered at all: in a diff, a lost comment is too easy to overlook. */
    record LosesComment() implements Outcome {}

    /** It is allowed if there are no doubts. */
    record Offered(List<String> doubts) implements Outcome {}
  }

  /** {@code item} is the declaration that the first edit is in. */
  public Outcome vet(Diagnostic diagnostic, Decl item) {
    Suggestion suggestion = Suggestion.of(diagnostic, item, codebase);
    if (suggestion.losesComment()) {
      return new Outcome.LosesComment();
    }
    return new Outcome.Offered(
        LintTable.guards(diagnostic.code().replace(Rule.CLIPPY, "")).stream()
            .flatMap(guard -> guard.doubt(suggestion).stream())
            .toList());
  }
}
