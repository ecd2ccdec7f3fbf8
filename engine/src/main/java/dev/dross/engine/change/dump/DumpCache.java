package dev.dross.engine.change.dump;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.cargo.Runner;
import dev.dross.engine.compiler.Dump;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.FolderTree;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.BlobCache;
import dev.dross.engine.store.BuildId;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.UserCache;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * Dumps by all that went into them: the request, the toolchain, cargo's settings and the project's
 * files. Asking it starts no cargo.
 */
final class DumpCache {
  private static final long LIMIT_BYTES = 512L << 20;

  /** A larger file is data, and is known by its size and time. */
  private static final long HASHED_BYTES = 1 << 20;

  private static final Pattern STEERS_THE_BUILD =
      Pattern.compile(
          "RUST(C|FLAGS|UP_TOOLCHAIN).*|CARGO_(ENCODED|BUILD_(TARGET|RUST\\w+)$|PROFILE|TARGET_\\w+_RUSTFLAGS).*");

  private final BlobCache blobs;
  private final String key;

  DumpCache(Path root, Workspace workspace, Dumping.Request request, Runner runner) {
    String named = runner.environment().getOrDefault("DROSS_CACHE_DIR", "");
    this.blobs =
        new BlobCache(
            (named.isEmpty() ? UserCache.folder() : Path.of(named)).resolve("dumps"), LIMIT_BYTES);
    List<RepoPath> homes =
        request.files().stream()
            .map(file -> requireNonNull(workspace.files().get(file)).crate().home())
            .distinct()
            .sorted()
            .toList();
    Path folder = root.resolve(homes.isEmpty() ? "" : homes.getFirst().value());
    StringBuilder all =
        new StringBuilder(
            BuildId.of(DumpCache.class)
                + homes
                + request.dependents()
                + request.tests()
                + request.options().featureFlags());
    all.append(
        runner.find("rustc").isEmpty()
            ? ""
            : runner.run(List.of("rustc", "-vV"), folder, "", request.options().limit()).out());
    new TreeMap<>(runner.environment())
        .forEach(
            (name, value) ->
                all.append(STEERS_THE_BUILD.matcher(name).matches() ? name + value : ""));
    workspace
        .files()
        .keySet()
        .forEach(file -> all.append(file).append(ContentHash.quick(workspace.text(file).bytes())));
    inputs(root, folder).forEach(file -> all.append(file).append(stamp(file)));
    this.key = ContentHash.of(all.toString().getBytes(UTF_8));
  }

  Optional<List<Dump>> get() {
    return blobs
        .get(key)
        .flatMap(
            stored -> {
              try (DataInputStream in =
                  new DataInputStream(new InflaterInputStream(new ByteArrayInputStream(stored)))) {
                List<Dump> dumps = new ArrayList<>();
                for (int left = in.readInt(); left > 0; left--) {
                  dumps.add(
                      new Dump(new RepoPath(text(in)), new RepoPath(text(in)), text(in), text(in)));
                }
                return Optional.of(dumps);
              } catch (IOException damaged) {
                return Optional.empty();
              }
            });
  }

  void put(List<Dump> dumps) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Deflater quick = new Deflater(Deflater.BEST_SPEED);
        DataOutputStream out = new DataOutputStream(new DeflaterOutputStream(bytes, quick))) {
      out.writeInt(dumps.size());
      for (String part :
          dumps.stream()
              .flatMap(
                  dump ->
                      Stream.of(
                          dump.workspace().value(),
                          dump.rootFile().value(),
                          dump.mir(),
                          dump.sizes()))
              .toList()) {
        byte[] encoded = part.getBytes(UTF_8);
        out.writeInt(encoded.length);
        out.write(encoded);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    blobs.put(key, bytes.toByteArray());
    blobs.trim();
  }

  private static String text(DataInputStream in) throws IOException {
    return new String(in.readNBytes(in.readInt()), UTF_8);
  }

  /**
   * Every file that git does not ignore, here and in path dependencies outside, with the lock files
   * and cargo's settings.
   */
  private static Set<Path> inputs(Path root, Path start) {
    Set<Path> files = new TreeSet<>();
    Set<Path> seen = new HashSet<>(Set.of(root));
    Deque<Path> waiting = new ArrayDeque<>(seen);
    while (!waiting.isEmpty()) {
      Path top = waiting.removeFirst();
      for (RepoPath file : FolderTree.everything(top).files()) {
        Path path = top.resolve(file.value());
        files.add(path);
        if (file.name().equals(Manifest.FILE)) {
          files.add(path.resolveSibling("Cargo.lock"));
          dependencyFolders(requireNonNull(path.getParent()))
              .filter(
                  folder ->
                      !folder.startsWith(top)
                          && !root.startsWith(folder)
                          && Files.isDirectory(folder)
                          && seen.add(folder))
              .forEach(waiting::add);
        }
      }
    }
    for (Path at = start; at != null; at = at.getParent()) {
      files.addAll(List.of(at.resolve(".cargo/config.toml"), at.resolve(".cargo/config")));
    }
    return files;
  }

  private static Stream<Path> dependencyFolders(Path folder) {
    return Manifest.in(folder).stream()
        .flatMap(
            manifest ->
                Stream.concat(
                    Stream.concat(
                            manifest.dependencies().stream(),
                            manifest.sharedDependencies().stream())
                        .flatMap(dependency -> dependency.path().stream()),
                    manifest.patchedPaths().stream()))
        .map(path -> folder.resolve(path).normalize());
  }

  private static String stamp(Path file) {
    try {
      return Files.size(file) > HASHED_BYTES
          ? Files.size(file) + " " + Files.getLastModifiedTime(file)
          : ContentHash.quick(Files.readAllBytes(file));
    } catch (IOException absent) {
      return "";
    }
  }
}
