package dev.dross.engine.change.scratch;

import dev.dross.engine.DrossException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells a failure that the scratch copy causes from one of the project. */
record Gaps(Mirror mirror, Copier.Contents contents) {
  private static final Set<String> BASELINE_FAILURES = Set.of("does_not_compile", "fails_already");
  private static final Pattern PATH =
      Pattern.compile("(?<=[`\"])[^`\"\\n]+(?=[`\"])|[^\\s`\"':,()]+");
  private static final Pattern NOT_FOUND =
      Pattern.compile("(?i)no such file|not ?found|cannot find|os error 2\\b|does not exist");
  private static final Pattern OWN_CODE_FAILED =
      Pattern.compile("custom build command|--- std(out|err)|panicked|custom attribute");
  private static final String REMEDY =
      "to have a file or folder copied, link to it from inside the project; nothing was changed";

  /** The failure of a command whose output names something that only the copy lacks. */
  Optional<DrossException> lacking(String output) {
    return namedIn(output)
        .map(what -> DrossException.environment("scratch_lacks", what + ":\n" + output, REMEDY));
  }

  private Optional<String> namedIn(String output) {
    if (!NOT_FOUND.matcher(output).find()) {
      return Optional.empty();
    }
    return PATH.matcher(output)
        .results()
        .map(MatchResult::group)
        .filter(word -> word.contains("/"))
        .distinct()
        .flatMap(Mentions::path)
        .flatMap(this::meanings)
        .filter(own -> !Files.exists(own) && Files.exists(mirror.real(own)))
        .findFirst()
        .map(own -> "the scratch copy lacks " + describe(mirror.real(own)));
  }

  /** The same failure, unless it is one of the untouched copy for which that may be to blame. */
  DrossException explain(DrossException failure) {
    if (!BASELINE_FAILURES.contains(failure.code())) {
      return failure;
    }
    String output = failure.getMessage().replaceFirst("^the project does not compile.*\n", "");
    Optional<DrossException> lacking = lacking(output);
    if (lacking.isPresent()) {
      return lacking.get();
    }
    // rustc names the file that it misses, but a build script or a test need not.
    if (failure.code().equals("does_not_compile") && !OWN_CODE_FAILED.matcher(output).find()) {
      return failure;
    }
    return DrossException.refusal(
        failure.code(),
        "this fails in the scratch copy:\n" + output,
        "if it passes in your own tree, the scratch copy lacks something that it reads"
            + contents.leftOut().keySet().stream()
                .findFirst()
                .map(folder -> ", such as " + describe(folder))
                .orElse("")
            + "; otherwise make it pass first. Nothing was changed");
  }

  private Stream<Path> meanings(Path named) {
    return contents.packages().stream().map(folder -> mirror.of(folder).resolve(named)).distinct();
  }

  private String describe(Path real) {
    Path plain = real.normalize();
    Path behindLinks = Scratch.realPath(real);
    return contents.leftOut().entrySet().stream()
        .filter(folder -> behindLinks.startsWith(folder.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .map(why -> plain + " (its folder is left out, since " + why + ")")
        .orElse(plain.toString());
  }
}
