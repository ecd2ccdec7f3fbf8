package dev.dross.engine.change.scratch;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.source.Manifest;
import dev.dross.engine.store.DecodedText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a project's build reads from outside its root: path dependencies, and the settings in the
 * folders above.
 */
final class Surroundings {
  private static final List<String> SETTINGS =
      List.of(
          ".cargo",
          "rust-toolchain",
          "rust-toolchain.toml",
          "clippy.toml",
          ".clippy.toml",
          Manifest.FILE);

  /** Any table may name one: dependencies, patches, targets and members. */
  private static final Pattern UPWARD = Pattern.compile("[\"'](\\.\\./[^\"'*?\\[]*)");

  private Surroundings() {}

  /**
   * The files and folders, each directly in a folder above {@code root}, that must be beside a copy
   * of it.
   */
  static Set<Path> of(Path root, Collection<Path> manifests) {
    Set<Path> needed = new TreeSet<>();
    Deque<Path> pending = new ArrayDeque<>(manifests);
    for (Path above = root.getParent(); above != null; above = above.getParent()) {
      SETTINGS.stream().map(above::resolve).filter(Files::exists).forEach(needed::add);
    }
    Set<Path> seen = new HashSet<>(pending);
    while (!pending.isEmpty()) {
      Path manifest = pending.removeFirst();
      for (MatchResult mention :
          UPWARD.matcher(DecodedText.read(manifest, "manifest").text()).results().toList()) {
        Path target = manifest.resolveSibling(mention.group(1)).normalize();
        if (target.startsWith(root) || root.startsWith(target) || !Files.exists(target)) {
          continue;
        }
        // Up to its own workspace, whose tables it may inherit.
        for (Path at = target; !root.startsWith(at); at = requireNonNull(at.getParent())) {
          Stream.of(at.resolve(Manifest.FILE))
              .filter(Files::isRegularFile)
              .filter(seen::add)
              .forEach(pending::add);
          if (root.startsWith(requireNonNull(at.getParent()))) {
            needed.add(at);
          }
        }
      }
    }
    return needed;
  }
}
