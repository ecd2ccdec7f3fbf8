package dev.dross.engine.change.plan;

import dev.dross.engine.DrossException;
import dev.dross.engine.source.CargoConfig;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells the user's own code from code that only lies in their tree. It goes by the files, and runs
 * no cargo.
 */
final class Ownership {
  private static final Pattern VENDOR_FOLDER =
      Pattern.compile("(?i)vendor(ed|s)?|(third|3rd)[-_]?party");
  private static final List<String> FROM_A_REGISTRY =
      List.of(".cargo-checksum.json", ".cargo_vcs_info.json", "Cargo.toml.orig");

  private final Path root;
  private final Map<Path, Path> patchedBy = new HashMap<>();
  private final Map<RepoPath, Owner> byFolder = new ConcurrentHashMap<>();

  /** Whose a file is. */
  sealed interface Owner {}

  record User() implements Owner {}

  /** It may be the user's, so only they can say whether to edit it. */
  record Unclear(String why) implements Owner {}

  record Others(String why) implements Owner {}

  Ownership(Path root, SourceTree tree) {
    this.root = root;
    Stream<Path> packages =
        tree.files().stream()
            .filter(file -> !file.isRust())
            .map(file -> root.resolve(file.parent().value()).normalize());
    List<Path> folders = Stream.concat(packages, above(root)).distinct().toList();
    folders.forEach(folder -> readPatches(folder.resolve(Manifest.FILE), folder));
    folders.stream()
        .flatMap(folder -> CargoConfig.filesFor(folder, System.getenv()).stream())
        .distinct()
        .forEach(file -> readPatches(file, file.resolve("../..").normalize()));
  }

  Owner of(RepoPath file) {
    return byFolder.computeIfAbsent(
        file.parent(), folder -> ofFolder(root.resolve(folder.value()).normalize()));
  }

  private Owner ofFolder(Path folder) {
    List<Path> folders =
        above(folder).takeWhile(at -> at.startsWith(root) && !at.equals(root)).toList();
    Optional<Path> home =
        folders.stream().filter(at -> Files.isRegularFile(at.resolve(Manifest.FILE))).findFirst();
    boolean isMember = home.filter(this::isListedMember).isPresent();
    Optional<Path> submodule =
        folders.stream().filter(at -> Files.exists(at.resolve(".git"))).findFirst();
    if (submodule.isPresent() && Files.exists(root.resolve(".git"))) {
      String why = name(submodule.get()) + " is a git submodule, or another repository";
      return isMember ? new Unclear(why + ", which the edit would leave dirty") : new Others(why);
    }
    if (isMember) {
      return new User();
    }
    for (Path at : folders) {
      Path patcher = patchedBy.get(at);
      // A package's own examples and fuzzers patch it in from below.
      if (patcher != null && !patcher.startsWith(at) && !isListedMember(at)) {
        String why = name(at) + " is a patched dependency, and no member of the workspace";
        return at.startsWith(patcher) ? new Others(why) : new Unclear(why);
      }
    }
    return home.filter(this::isVendored)
        .<Owner>map(at -> new Others(name(at) + " is a vendored dependency"))
        .orElseGet(User::new);
  }

  private boolean isVendored(Path home) {
    return FROM_A_REGISTRY.stream().anyMatch(mark -> Files.exists(home.resolve(mark)))
        || name(home).segments().stream().anyMatch(VENDOR_FOLDER.asMatchPredicate());
  }

  /**
   * A workspace that lies in someone else's code, with that package, makes it no more the user's.
   */
  private boolean isListedMember(Path home) {
    return above(home)
        .skip(1)
        .takeWhile(at -> at.startsWith(root))
        .filter(
            at ->
                Manifest.in(at)
                    .filter(manifest -> manifest.listsMember(RepoPath.of(at, home)))
                    .isPresent())
        .anyMatch(at -> at.equals(root) || (!isVendored(at) && ofFolder(at) instanceof User));
  }

  private void readPatches(Path file, Path folder) {
    try {
      for (String path : Manifest.parse(Files.readAllBytes(file), file.toString()).patchedPaths()) {
        patchedBy.putIfAbsent(folder.resolve(path).normalize(), folder);
      }
    } catch (IOException | DrossException | InvalidPathException e) {
      // It is missing, or cargo refuses it at the gates.
    }
  }

  private RepoPath name(Path folder) {
    return RepoPath.of(root, folder);
  }

  private static Stream<Path> above(Path folder) {
    return Stream.iterate(folder, Objects::nonNull, Path::getParent);
  }
}
