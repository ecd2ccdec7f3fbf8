package dev.dross.engine.change;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.source.RepoPath;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One file's change in the journal. A null text is a file that does not exist.
 *
 * @param base the text that the plan saw, from which {@code fixes} make {@code after}
 * @param fixes by candidate: those of this change, and of earlier ones from the same base
 * @param mode the permissions of a file that is deleted, or made by a rename
 * @param temporary whether it is only there while the gates run, as a lock file that cargo would
 *     write
 */
record Swap(
    RepoPath file,
    @Nullable String before,
    @Nullable String after,
    @Nullable String base,
    Map<String, Fix> fixes,
    @Nullable String mode,
    boolean temporary) {
  Swap {
    requireNonNull(file, "swaps.file");
    requireNonNull(fixes, "swaps.fixes");
  }
}
