package dev.dross.engine.change.gate;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.cargo.Cargo;
import dev.dross.engine.cargo.DepInfo;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.RepoPath;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The packages that compile an edited file though their folder does not hold it.
 *
 * @param manifests theirs, so that the gates can build them too
 * @param unvouched why a file cannot be edited safely: a package names it, and no build shows it
 *     compiled there
 */
record SharedFiles(List<RepoPath> manifests, Map<RepoPath, String> unvouched) {
  /** {@code gated} are the folders of the packages that are built anyway. */
  static SharedFiles of(
      Collection<RepoPath> files, Set<Path> gated, Cargo cargo, Consumer<Run> log) {
    Path root = cargo.root();
    Set<Path> edited =
        files.stream().map(file -> root.resolve(file.value())).collect(Collectors.toSet());
    List<RepoPath> manifests = new ArrayList<>();
    Map<RepoPath, String> unvouched = new TreeMap<>();
    OutwardPackages.in(root, edited)
        .forEach(
            (folder, named) -> {
              if (gated.contains(folder)) {
                return;
              }
              Set<Path> compiled = compiledBy(folder, cargo, log);
              RepoPath manifest = RepoPath.of(root, folder.resolve(Manifest.FILE));
              if (!Collections.disjoint(compiled, edited)) {
                manifests.add(manifest);
              }
              named.stream()
                  .filter(file -> !compiled.contains(file))
                  .forEach(
                      file ->
                          unvouched.put(
                              RepoPath.of(root, file),
                              "the package of "
                                  + manifest
                                  + " includes this file too, and the gates cannot build it there"));
            });
    return new SharedFiles(manifests, unvouched);
  }

  /** With its default features, and with all; nothing if it does not build as it is. */
  private static Set<Path> compiledBy(Path folder, Cargo cargo, Consumer<Run> log) {
    Map.Entry<Path, List<Cargo.Member>> workspace;
    try {
      workspace = cargo.workspaceAt(folder, log);
    } catch (DrossException e) {
      if (e.exitCode() != 1 || Cancellation.caused(e)) {
        throw e;
      }
      return Set.of();
    }
    Cargo.Member member =
        workspace.getValue().stream()
            .filter(one -> one.folder().equals(folder))
            .findFirst()
            .orElse(null);
    if (member == null) {
      return Set.of();
    }
    Cargo.Unit unit =
        new Cargo.Unit(
            RepoPath.of(cargo.root(), workspace.getKey()),
            List.of(member.name()),
            member.hasLibrary(),
            true);
    Cargo.Build usual = cargo.checkWith(unit, List.of("--all-targets"));
    log.accept(usual.run());
    if (!usual.run().succeeded() && !usual.failsInBenchesAlone()) {
      return Set.of();
    }
    Set<Path> files =
        new HashSet<>(DepInfo.of(usual.run(), workspace.getKey()).getOrDefault(folder, Set.of()));
    if (!member.features().isEmpty()) {
      Run all = cargo.checkWith(unit, List.of("--all-targets", "--all-features")).run();
      log.accept(all);
      files.addAll(DepInfo.of(all, workspace.getKey()).getOrDefault(folder, Set.of()));
    }
    return files;
  }
}
