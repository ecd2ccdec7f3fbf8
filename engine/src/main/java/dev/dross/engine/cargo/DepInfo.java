package dev.dross.engine.cargo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.store.Folders;
import dev.dross.engine.store.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Cargo's own record of the files that each package compiled: the {@code .d} files beside its
 * artifacts.
 */
@Internal
public final class DepInfo {
  private DepInfo() {}

  /**
   * By the folder of each package that a build compiled from a path, the files that went into it,
   * with links followed. Relative names count from {@code workspace}.
   */
  public static Map<Path, Set<Path>> of(Run build, Path workspace) {
    Map<Path, Set<Path>> byPackage = new HashMap<>();
    for (String line : build.out().lines().toList()) {
      if (!line.startsWith("{\"reason\":\"compiler-artifact\"") || !line.contains("path+file:")) {
        continue;
      }
      JsonNode artifact = Json.parse(line, "a line of cargo's output");
      Path folder = requireNonNull(Path.of(artifact.path("manifest_path").asString()).getParent());
      Set<Path> files = byPackage.computeIfAbsent(folder, _ -> new HashSet<>());
      try {
        for (Path record : recordsOf(Path.of(artifact.path("filenames").path(0).asString("")))) {
          files.addAll(read(record, workspace));
        }
      } catch (IOException e) {
        throw DrossException.io("read which files " + folder + " compiles", e);
      }
    }
    return byPackage;
  }

  /** {@code libdemo-1a2b.rmeta} has {@code demo-1a2b.d}; a build script has a folder to itself. */
  private static List<Path> recordsOf(Path artifact) throws IOException {
    String name = String.valueOf(artifact.getFileName());
    if (!name.startsWith("build-script-")) {
      return Stream.of(
              artifact.resolveSibling(
                  name.replaceFirst("^lib", "").replaceFirst("(\\.\\w+)?$", ".d")))
          .filter(Files::exists)
          .toList();
    }
    Path folder = requireNonNull(artifact.getParent());
    return Folders.names(folder).stream()
        .filter(file -> file.endsWith(".d"))
        .map(folder::resolve)
        .toList();
  }

  /** After its rules, the file has a line {@code NAME:} for each input. */
  private static List<Path> read(Path record, Path workspace) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String line : new String(Files.readAllBytes(record), UTF_8).lines().toList()) {
      if (line.endsWith(":") && !line.startsWith("#")) {
        Path file = workspace.resolve(line.substring(0, line.length() - 1).replace("\\ ", " "));
        if (Files.exists(file)) {
          files.add(file.toRealPath());
        }
      }
    }
    return files;
  }
}
