package dev.dross.engine.change.gate;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.DrossException;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.store.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the packages that may compile a file of another package: by {@code #[path]}, {@code
 * include!}, a link or a target's path. It errs towards too many, and saves asking cargo about all
 * the rest.
 */
final class OutwardPackages {
  private static final Pattern INCLUDES =
      Pattern.compile("#!?\\[[^\\]]*\\bpath\\s*=|\\binclude\\w*\\s*!|mod\\w*(::\\w+)?!");
  private static final Pattern STRING = Pattern.compile("[\"']([^\"'\\n]*/[^\"'\\n]*)[\"']");

  private final Set<Path> edited;
  private final Map<Path, Set<Path>> named = new TreeMap<>();

  private OutwardPackages(Set<Path> edited) {
    this.edited = edited;
  }

  /**
   * By the folder of each such package, those of the {@code edited} files that it names outright.
   */
  static Map<Path, Set<Path>> in(Path root, Set<Path> edited) {
    OutwardPackages packages = new OutwardPackages(edited);
    try {
      packages.walk(root, null);
    } catch (IOException e) {
      throw DrossException.io("look for shared files in " + root, e);
    }
    return packages.named;
  }

  private void walk(Path folder, @Nullable Path outer) throws IOException {
    Path owner = Files.isRegularFile(folder.resolve(Manifest.FILE)) ? folder : outer;
    for (String name : Folders.names(folder)) {
      Path path = folder.resolve(name);
      if (name.equals(".git")) {
        continue;
      }
      if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        // A build cache is tagged so.
        if (!Files.exists(path.resolve("CACHEDIR.TAG"))) {
          walk(path, owner);
        }
      } else if (owner != null && Files.exists(path)) {
        look(path, owner);
      }
    }
  }

  private void look(Path file, Path owner) throws IOException {
    if (Files.isSymbolicLink(file)) {
      Path target = file.toRealPath();
      if (edited.stream().anyMatch(one -> one.startsWith(target))) {
        suspect(owner, target);
      }
      return;
    }
    boolean isManifest = file.endsWith(Manifest.FILE);
    if (!isManifest && !file.toString().endsWith(".rs")) {
      return;
    }
    String text = new String(Files.readAllBytes(file), UTF_8);
    if (!isManifest && !file.endsWith("build.rs") && !INCLUDES.matcher(text).find()) {
      return;
    }
    boolean holdsAnEditedFile = edited.stream().anyMatch(one -> one.startsWith(owner));
    for (MatchResult string : STRING.matcher(text).results().toList()) {
      String path = string.group(1);
      boolean isFolder = !isManifest && !path.matches(".*\\.\\w+");
      boolean mayBeEdited =
          isFolder
              || path.endsWith(".rs")
              || edited.stream().anyMatch(one -> path.endsWith("/" + one.getFileName()));
      if (mayBeEdited && (holdsAnEditedFile || path.contains("../")) && path.indexOf(0) < 0) {
        suspect(owner, file.resolveSibling(path).normalize());
      }
    }
  }

  private void suspect(Path owner, Path target) {
    Set<Path> files = named.computeIfAbsent(owner, _ -> new HashSet<>());
    if (edited.contains(target)) {
      files.add(target);
    }
  }
}
