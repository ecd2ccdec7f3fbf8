package dev.dross.engine.cargo;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.RepoPath;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Keeps a file rustfmt-clean through an edit, if it was. Any thread may use it. */
public final class Rustfmt {
  private static final Duration LIMIT = Duration.ofSeconds(30);
  private static final String MARK = "\ufeff";

  private final Runner runner;
  private final Path root;
  private final Map<List<String>, Optional<String>> results = new ConcurrentHashMap<>();

  public Rustfmt(Runner runner, Path root) {
    this.runner = runner;
    this.root = root;
  }

  /**
   * {@code after}, formatted if formatting leaves {@code before} as it is. Then it can only touch
   * what the edit did.
   */
  public String keepClean(RepoPath file, String before, String after) {
    if (runner.find("rustfmt").isEmpty() || !format(file, before).equals(Optional.of(before))) {
      return after;
    }
    return format(file, after).orElse(after);
  }

  private Optional<String> format(RepoPath file, String text) {
    List<String> key = List.of(file.value(), text);
    Optional<String> known = results.get(key);
    if (known == null) {
      known = run(file, text);
      results.put(key, known);
    }
    return known;
  }

  private Optional<String> run(RepoPath file, String text) {
    List<Path> folders =
        Stream.iterate(root.resolve(file.value()).getParent(), Objects::nonNull, Path::getParent)
            .toList();
    List<String> command =
        new ArrayList<>(
            List.of(
                "rustfmt",
                "--edition",
                folders.stream()
                    .flatMap(folder -> Manifest.in(folder).stream())
                    .flatMap(manifest -> manifest.edition().stream())
                    .findFirst()
                    .orElse("2015")));
    folders.stream()
        .flatMap(
            folder -> Stream.of(folder.resolve(".rustfmt.toml"), folder.resolve("rustfmt.toml")))
        .filter(Files::isRegularFile)
        .findFirst()
        .ifPresent(config -> command.addAll(List.of("--config-path", config.toString())));
    // Outside the project, so that its rust-toolchain file cannot choose the program: planning runs
    // none of its code.
    Run run =
        runner.run(
            command,
            requireNonNull(root.getRoot()),
            text.replace("\r\n", "\n").substring(text.startsWith(MARK) ? 1 : 0),
            LIMIT);
    if (!run.succeeded() || run.out().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        (text.startsWith(MARK) ? MARK : "")
            + run.out().replaceAll("\r?\n", Edit.usesCrlf(text) ? "\r\n" : "\n"));
  }
}
