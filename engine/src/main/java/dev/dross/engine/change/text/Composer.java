package dev.dross.engine.change.text;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.cargo.Rustfmt;
import dev.dross.engine.change.Fix;
import dev.dross.engine.git.Hunk;
import dev.dross.engine.lint.Uses;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import java.util.List;
import java.util.Optional;

/**
 * Makes the text that a set of fixes turns a file into. Plans and the transaction share it, so what
 * is shown is what lands.
 */
public record Composer(Rustfmt rustfmt) {
  /** Empty if the file is deleted. */
  public Optional<String> compose(RepoPath file, String base, List<Fix> fixes) {
    if (fixes.stream().anyMatch(Fix::deletes)) {
      return Optional.empty();
    }
    String edited = Edit.apply(base, fixes.stream().flatMap(fix -> fix.edits().stream()).toList());
    return Optional.of(
        file.isRust() && !base.isEmpty() && !fixes.isEmpty()
            ? rustfmt.keepClean(file, base, Uses.withoutUnusedMacros(base, edited))
            : edited);
  }

  /** A unified diff that {@code git apply} takes. */
  public static String diff(RepoPath file, Optional<String> before, Optional<String> after) {
    List<Hunk> hunks = Hunk.between(before.orElse(""), after.orElse(""));
    String end = file.value().contains(" ") ? "\t\n" : "\n";
    return hunks.isEmpty()
        ? ""
        : "--- "
            + (before.isPresent() ? "a/" + file + end : "/dev/null\n")
            + "+++ "
            + (after.isPresent() ? "b/" + file + end : "/dev/null\n")
            + hunks.stream().map(Hunk::text).collect(joining());
  }
}
