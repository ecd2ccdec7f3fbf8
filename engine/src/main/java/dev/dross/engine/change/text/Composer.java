package dev.dross.engine.change.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.Words;
import dev.dross.engine.cargo.Rustfmt;
import dev.dross.engine.change.Fix;
import dev.dross.engine.git.Hunk;
import dev.dross.engine.lint.Uses;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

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

  /** Has rustfmt go through all that composing each of these fixes alone will ask of it. */
  public void prepare(List<Fix> fixes, Function<RepoPath, String> bases) {
    rustfmt.prepare(
        fixes.stream()
            .map(Fix::file)
            .distinct()
            .map(file -> Map.entry(file, bases.apply(file)))
            .toList());
    rustfmt.prepare(
        fixes.stream()
            .filter(fix -> rustfmt.isClean(fix.file(), bases.apply(fix.file())))
            .map(
                fix ->
                    Map.entry(
                        fix.file(),
                        Uses.withoutUnusedMacros(
                            bases.apply(fix.file()),
                            Edit.apply(bases.apply(fix.file()), fix.edits()))))
            .toList());
  }

  /** A unified diff that {@code git apply} takes. */
  public static String diff(RepoPath file, Optional<String> before, Optional<String> after) {
    List<Hunk> hunks = Hunk.between(before.orElse(""), after.orElse(""));
    return hunks.isEmpty()
        ? ""
        : names(file, before.isPresent(), after.isPresent())
            + hunks.stream().map(Hunk::text).collect(joining());
  }

  /** The two lines that start a file's diff. */
  static String names(RepoPath file, boolean wasThere, boolean stays) {
    String end = file.value().contains(" ") ? "\t\n" : "\n";
    return "--- "
        + (wasThere ? quoted("a/" + file.value()) + end : "/dev/null\n")
        + "+++ "
        + (stays ? quoted("b/" + file.value()) + end : "/dev/null\n");
  }

  /** As git writes a name that has a quote, a backslash or a control character. */
  private static String quoted(String name) {
    if (name.chars()
        .noneMatch(letter -> letter < ' ' || letter == '"' || letter == '\\' || letter == 0x7f)) {
      return name;
    }
    StringBuilder quoted = new StringBuilder("\"");
    for (byte b : name.getBytes(UTF_8)) {
      quoted.append(
          b < ' ' || b == '"' || b == '\\' || b == 0x7f
              ? Words.format("\\%03o", b & 0xff)
              : String.valueOf((char) b));
    }
    return quoted + "\"";
  }
}
