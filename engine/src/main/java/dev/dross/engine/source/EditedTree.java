package dev.dross.engine.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A tree with some files' text laid over it. An empty value deletes the file. */
public record EditedTree(SourceTree base, Map<RepoPath, Optional<String>> texts)
    implements SourceTree {
  @Override
  public List<RepoPath> files() {
    return Stream.concat(
            base.files().stream(),
            texts.keySet().stream()
                .filter(file -> file.isRust() || file.name().equals(Manifest.FILE)))
        .filter(file -> !texts.containsKey(file) || texts.get(file).isPresent())
        .distinct()
        .sorted()
        .toList();
  }

  @Override
  public byte[] read(RepoPath file) throws IOException {
    Optional<String> text = texts.getOrDefault(file, Optional.empty());
    return text.isPresent() ? text.get().getBytes(UTF_8) : base.read(file);
  }

  @Override
  public long size(RepoPath file) {
    return base.size(file);
  }

  @Override
  public List<Warning> warnings() {
    return base.warnings();
  }

  @Override
  public Unlisted reach(RepoPath file) {
    Unlisted below = base.reach(file);
    if (!texts.containsKey(file)) {
      return below;
    }
    if (texts.get(file).isEmpty()) {
      return Unlisted.NOTHING;
    }
    return below == Unlisted.NOTHING ? Unlisted.FILE : below;
  }

  @Override
  public List<String> rustflags(RepoPath folder) {
    return base.rustflags(folder);
  }
}
