package dev.dross.engine.change.scratch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.source.Manifest;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The relative paths that a source file, a manifest or a cargo config may lead a build to. It goes
 * by the text, because macros and build scripts read files too. A wrong guess only costs a copy.
 */
final class Mentions {
  private static final int MAX_BYTES = 16 << 20;
  private static final Pattern UPWARD = Pattern.compile("(\\.\\./[^\"'\\n\\\\{*?\\[]*)");
  private static final Pattern QUOTED = Pattern.compile("(?=[\"']([^\"'\\n]{1,255})[\"'])");
  private static final Pattern JOINED = Pattern.compile("\\.(?:join|push)\\(\\s*\"([^\"\\n]+)\"");
  private static final Pattern MODULE = Pattern.compile("\\bmod\\s+(?:r#)?(\\w+)");
  private static final Pattern OUTPUT_FOLDER = Pattern.compile("(target|build)-dir\\s*=.*");

  private Mentions() {}

  static boolean mayHave(Path file) {
    return isRust(file) || file.endsWith(Manifest.FILE) || isCargoConfig(file);
  }

  /** Those that exist. A file that was copied {@code alone} lacks its neighbours too. */
  static List<Path> in(Path file, boolean alone) throws IOException {
    String text = read(file);
    Path folder = requireNonNull(file.getParent());
    List<Path> found = new ArrayList<>();
    if (isCargoConfig(file)) {
      String inputs = OUTPUT_FOLDER.matcher(text).replaceAll("");
      List<String> names = Stream.concat(matches(QUOTED, inputs), matches(UPWARD, inputs)).toList();
      return existing(Stream.of(folder, requireNonNull(folder.getParent())), names);
    }
    if (text.contains("../")) {
      // In an inline module, a #[path] counts from the module's own folder.
      Stream<Path> modules =
          matches(MODULE, text)
              .flatMap(name -> Stream.of(folder, stem(file)).map(base -> base.resolve(name)))
              .filter(Files::isDirectory);
      found.addAll(
          existing(
              Stream.concat(Stream.concat(Stream.of(folder), packages(folder)), modules),
              matches(UPWARD, text).toList()));
    }
    if (file.endsWith("build.rs") || text.contains("CARGO_MANIFEST_DIR")) {
      found.addAll(builtStepByStep(folder, text));
    }
    if (alone && isRust(file)) {
      List<String> names =
          Stream.concat(
                  matches(QUOTED, text),
                  matches(MODULE, text).flatMap(name -> Stream.of(name, name + ".rs")))
              .toList();
      found.addAll(existing(Stream.of(folder, stem(file)), names));
    }
    return found;
  }

  static String read(Path file) throws IOException {
    try (InputStream content = Files.newInputStream(file)) {
      return new String(content.readNBytes(MAX_BYTES), UTF_8);
    }
  }

  /** As in {@code manifest_dir.parent().unwrap().join("shared")}. */
  private static List<Path> builtStepByStep(Path folder, String text) {
    if (Stream.of(".parent()", ".pop()", "\"..\"").noneMatch(text::contains)) {
      return List.of();
    }
    return existing(
        packages(folder).map(owner -> owner.resolve("..")), matches(JOINED, text).toList());
  }

  /** Build scripts and tests run in their package's folder, and rustc in the workspace's. */
  private static Stream<Path> packages(Path folder) {
    return Mirror.upFrom(folder).filter(at -> Files.isRegularFile(at.resolve(Manifest.FILE)));
  }

  private static List<Path> existing(Stream<Path> bases, List<String> names) {
    List<Path> relative =
        names.stream()
            // A path may be the first word of a command.
            .flatMap(name -> Stream.of(name, name.split("\\s", 2)[0]))
            .distinct()
            .filter(name -> !name.startsWith("/") && !name.matches("[./]*"))
            .flatMap(Mentions::path)
            .toList();
    return bases
        .distinct()
        .flatMap(base -> relative.stream().map(base::resolve))
        .filter(Files::exists)
        .toList();
  }

  static Stream<Path> path(String text) {
    try {
      return Stream.of(Path.of(text));
    } catch (InvalidPathException e) {
      return Stream.empty();
    }
  }

  private static Stream<String> matches(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1));
  }

  private static Path stem(Path file) {
    return Path.of(file.toString().replaceFirst("\\.rs$", ""));
  }

  private static boolean isRust(Path file) {
    return file.toString().endsWith(".rs");
  }

  private static boolean isCargoConfig(Path file) {
    return requireNonNull(file.getParent()).endsWith(".cargo")
        && (file.endsWith("config") || file.toString().endsWith(".toml"));
  }
}
