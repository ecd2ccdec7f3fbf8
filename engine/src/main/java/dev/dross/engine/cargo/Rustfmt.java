package dev.dross.engine.cargo;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Gatherers;
import java.util.stream.Stream;

/** Keeps a file rustfmt-clean through an edit, if it was. Any thread may use it. */
public final class Rustfmt {
  private static final Duration LIMIT = Duration.ofSeconds(30);
  private static final String MARK = "\ufeff";

  private static final int BATCH = 100;

  private final Map<RepoPath, List<String>> commands = new ConcurrentHashMap<>();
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
    return isClean(file, before) ? format(file, after).orElse(after) : after;
  }

  /** Whether rustfmt is there, and leaves this text of a file as it is. */
  @Internal
  public boolean isClean(RepoPath file, String text) {
    return runner.find("rustfmt").isPresent() && format(file, text).equals(Optional.of(text));
  }

  /** Some text under the settings of a file; empty if rustfmt refuses it. */
  @Internal
  public Optional<String> format(RepoPath file, String text) {
    List<String> key = List.of(file.value(), text);
    Optional<String> known = results.get(key);
    if (known == null) {
      known = run(file, text);
      results.put(key, known);
    }
    return known;
  }

  /**
   * Formats many texts with one start of rustfmt for each set of settings, since starting is most
   * of its time.
   */
  @Internal
  public void prepare(List<Map.Entry<RepoPath, String>> texts) {
    if (texts.size() < 2 || runner.find("rustfmt").isEmpty()) {
      return;
    }
    Map<List<String>, List<Map.Entry<RepoPath, String>>> batches =
        texts.stream().distinct().collect(groupingBy(text -> commandFor(text.getKey())));
    batches.forEach(
        (command, all) ->
            all.stream()
                .gather(Gatherers.windowFixed(BATCH))
                .forEach(batch -> runAll(command, batch)));
  }

  /** If it refuses one, none is kept, and each is tried alone when it is asked for. */
  private void runAll(List<String> command, List<Map.Entry<RepoPath, String>> batch) {
    try {
      Path folder = Files.createTempDirectory("dross-format-");
      try {
        List<String> words = new ArrayList<>(command);
        words.addAll(List.of("--config", "skip_children=true"));
        for (int at = 0; at < batch.size(); at++) {
          words.add(
              Files.writeString(folder.resolve(at + ".rs"), plain(batch.get(at).getValue()))
                  .toString());
        }
        boolean isDone = runner.run(words, requireNonNull(root.getRoot()), "", LIMIT).succeeded();
        for (int at = 0; isDone && at < batch.size(); at++) {
          String text = batch.get(at).getValue();
          results.put(
              List.of(batch.get(at).getKey().value(), text),
              likeOriginal(Files.readString(folder.resolve(at + ".rs")), text));
        }
      } finally {
        Folders.delete(folder);
      }
    } catch (IOException e) {
      throw DrossException.io("hand files to rustfmt", e);
    }
  }

  private List<String> commandFor(RepoPath file) {
    return commands.computeIfAbsent(file.parent(), _ -> findCommand(file));
  }

  private List<String> findCommand(RepoPath file) {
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
    return command;
  }

  private Optional<String> run(RepoPath file, String text) {
    // Outside the project, so that its rust-toolchain file cannot choose the program: planning runs
    // none of its code.
    Run run = runner.run(commandFor(file), requireNonNull(root.getRoot()), plain(text), LIMIT);
    return run.succeeded() ? likeOriginal(run.out(), text) : Optional.empty();
  }

  private static String plain(String text) {
    return text.replace("\r\n", "\n").substring(text.startsWith(MARK) ? 1 : 0);
  }

  /** With the mark and the line ends that the text had. */
  private static Optional<String> likeOriginal(String formatted, String text) {
    return Optional.of(formatted)
        .filter(own -> !own.isEmpty())
        .map(
            own ->
                (text.startsWith(MARK) ? MARK : "")
                    + own.replaceAll("\r?\n", Edit.usesCrlf(text) ? "\r\n" : "\n"));
  }
}
