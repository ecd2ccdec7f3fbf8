package dev.dross.engine.change.plan;

import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Fix;
import dev.dross.engine.change.Recipe;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.RepoPath;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A candidate before it is weighed.
 *
 * @param key what its id is made from
 * @param penalty what its finding adds to the loss, before weighting
 * @param doubts why a person must look at it, whatever its recipe's tier; each is a clause in plain
 *     words
 */
public record Proposal(
    Recipe recipe,
    RepoPath file,
    int line,
    @Nullable Decl item,
    String summary,
    String key,
    boolean publicApi,
    double penalty,
    List<Fix> fixes,
    List<String> doubts) {
  public String path() {
    return item == null ? "" : item.path();
  }

  boolean isPatch() {
    return recipe.name().equals(Candidate.PATCH);
  }
}
