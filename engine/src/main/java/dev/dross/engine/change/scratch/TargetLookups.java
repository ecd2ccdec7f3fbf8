package dev.dross.engine.change.scratch;

import dev.dross.engine.cargo.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises a failed test or eval that expects cargo's output to be in the project's tree. */
final class TargetLookups {
  private static final Pattern LOOKUP =
      Pattern.compile("\\btarget/|[\"/]target\"|\\bcurrent_exe\\b");
  private static final Pattern PANIC = Pattern.compile("panicked at (?:'.*', )?(.+?\\.rs):\\d+");

  private TargetLookups() {}

  /** Whether the command, a script that it names, or the code beside a panic has such a lookup. */
  static boolean mayExplain(Run failed, Path folder) {
    if (failed.timedOut()) {
      return false;
    }
    String command = String.join(" ", failed.command());
    Stream<Path> scripts =
        Stream.of(command.split("[\\s;&|'\"]+", -1))
            .filter(word -> !word.startsWith("/"))
            .flatMap(Mentions::path)
            .map(folder::resolve);
    return LOOKUP.matcher(command).find()
        || scripts.anyMatch(TargetLookups::looksUp)
        || PANIC
            .matcher(failed.out() + failed.err())
            .results()
            .flatMap(panic -> Mentions.path(panic.group(1)))
            .map(file -> folder.resolve(file).resolveSibling(""))
            .filter(sources -> sources.startsWith(folder))
            .distinct()
            .anyMatch(TargetLookups::anyLooksUp);
  }

  /** Tests keep what they share in a module beside them, or in a folder there. */
  private static boolean anyLooksUp(Path sources) {
    try (Stream<Path> files = Files.walk(sources, 2)) {
      return files.filter(file -> file.toString().endsWith(".rs")).anyMatch(TargetLookups::looksUp);
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean looksUp(Path file) {
    try {
      return Files.isRegularFile(file) && LOOKUP.matcher(Mentions.read(file)).find();
    } catch (IOException e) {
      return false;
    }
  }
}
