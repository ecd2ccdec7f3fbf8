package dev.dross.engine.pack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.Folders;
import dev.dross.engine.store.Overrides;
import dev.dross.engine.store.ProcessLock;
import dev.dross.engine.store.UserCache;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/**
 * One entry of {@code libraries} in a manifest.
 *
 * @param git a repository's address; empty if the packs lie beside the manifest
 * @param patterns the packs' folders, as globs
 */
record Source(Path manifest, String git, String revision, List<String> patterns) {
  private static final Duration FETCH_LIMIT = Duration.ofMinutes(10);

  /** The entries of a workspace's or a package's manifest. */
  static List<Source> declared(Path manifest, Path root) {
    String text =
        Files.isRegularFile(manifest) && Files.isReadable(manifest)
            ? DecodedText.read(manifest, "manifest").text()
            : "";
    // The model warns of a manifest that does not parse.
    if (!text.contains("libraries")
        || Manifest.in(requireNonNull(manifest.getParent())).isEmpty()) {
      return List.of();
    }
    Overrides all = Overrides.parse(text, RepoPath.of(root, manifest).value());
    return Stream.of("workspace", "package")
        .map(owner -> all.section(owner).section("metadata").section("dross"))
        .filter(table -> table.has("libraries"))
        .flatMap(table -> table.sections("libraries").stream())
        .map(entry -> of(manifest, entry))
        .toList();
  }

  private static Source of(Path manifest, Overrides entry) {
    entry.allowOnly(List.of("path", "git", "rev", "tag", "branch", "pattern"));
    if (entry.has("path") == entry.has("git")) {
      throw entry.invalid("each of `libraries` needs either `path` or `git`");
    }
    String revision =
        entry
            .string("rev")
            .or(() -> entry.string("tag"))
            .or(() -> entry.string("branch"))
            .orElse("HEAD");
    if (revision.startsWith("-")) {
      throw entry.invalid("`" + revision + "` is not a revision");
    }
    List<String> patterns = entry.has("pattern") ? entry.texts("pattern") : List.of(".");
    return new Source(
        manifest,
        entry.string("git").orElse(""),
        revision,
        patterns.stream()
            .map(pattern -> entry.string("path").map(path -> path + "/").orElse("") + pattern)
            .toList());
  }

  /**
   * What the patterns count from. For git that is a checkout in the cache, which exists once
   * fetched.
   */
  Path base() {
    if (git.isEmpty()) {
      return requireNonNull(manifest.getParent());
    }
    String address = git.contains(":") ? git : manifest.resolveSibling(git).normalize().toString();
    String name =
        git.replaceFirst("(\\.git)?/*$", "").replaceFirst(".*[/:]", "").replaceAll("[^\\w-]", "_");
    return UserCache.folder()
        .resolve(
            "packs/" + ContentHash.of((address + " " + revision).getBytes(UTF_8)).substring(0, 16))
        .resolve(name.isEmpty() ? "pack" : name)
        .toAbsolutePath();
  }

  /** The folders that the patterns match and that hold rules. */
  List<Path> folders() {
    return patterns.stream()
        .flatMap(this::matching)
        .filter(folder -> !Pack.ruleFiles(folder).isEmpty())
        .toList();
  }

  /**
   * Uses the git program, for the user's own credentials. The old checkout stays until the new one
   * is whole.
   */
  void fetch(Runner runner) {
    if (runner.find("git").isEmpty()) {
      throw DrossException.environment(
          "no_git", "git is not on PATH, and packs are fetched with it", "install git");
    }
    Path folder = base();
    Path fresh = folder.resolveSibling(".new");
    try (ProcessLock _ = ProcessLock.take(folder.resolveSibling(".lock"))) {
      Folders.delete(fresh);
      git(runner, "clone", "--quiet", "--no-checkout", "--", git, fresh.toString());
      String remote = "origin/" + revision;
      boolean isBranch =
          runner
              .run(
                  List.of("git", "rev-parse", "--verify", "--quiet", remote),
                  fresh,
                  "",
                  FETCH_LIMIT)
              .succeeded();
      git(
          runner,
          "-C",
          fresh.toString(),
          "-c",
          "core.symlinks=false",
          "checkout",
          "--quiet",
          "--detach",
          isBranch ? remote : revision,
          "--");
      Folders.delete(folder);
      Files.move(fresh, folder);
    } catch (IOException e) {
      throw DrossException.io("store the packs of " + git, e);
    }
  }

  private void git(Runner runner, String... arguments) {
    Run run =
        runner
            .with(Map.of("GIT_TERMINAL_PROMPT", "0"))
            .run(
                Stream.concat(Stream.of("git"), Stream.of(arguments)).toList(),
                requireNonNull(manifest.getParent()),
                "",
                FETCH_LIMIT);
    if (!run.succeeded()) {
      throw DrossException.environment(
          "fetch_failed",
          "cannot fetch "
              + git
              + " at "
              + revision
              + " ("
              + run.outcome()
              + "):\n"
              + Run.tail(run.err()),
          "check `git` and `rev` in Cargo.toml, and your access to the repository");
    }
  }

  private Stream<Path> matching(String pattern) {
    List<Path> found = List.of(pattern.startsWith("/") ? requireNonNull(base().getRoot()) : base());
    for (String segment : pattern.split("/", 0)) {
      found =
          found.stream()
              .flatMap(
                  folder ->
                      segment.matches(".*[*?\\[].*")
                          ? children(folder, segment)
                          : Stream.of(folder.resolve(segment).normalize()))
              .toList();
    }
    return found.stream().filter(folder -> git.isEmpty() || folder.startsWith(base()));
  }

  private static Stream<Path> children(Path folder, String glob) {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
      entries.forEach(found::add);
    } catch (IOException | PatternSyntaxException matchesNothing) {
      // The caller warns of an entry that gives no pack.
    }
    return found.stream()
        .filter(path -> !String.valueOf(path.getFileName()).startsWith("."))
        .sorted();
  }
}
