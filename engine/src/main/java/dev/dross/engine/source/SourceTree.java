package dev.dross.engine.source;

import dev.dross.engine.Internal;
import dev.dross.engine.store.DecodedText;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A set of Rust files and Cargo manifests, wherever their bytes come from. */
public interface SourceTree {
  /** The Rust files and every {@code Cargo.toml}, sorted. */
  List<RepoPath> files();

  /**
   * The content of one of {@link #files}.
   *
   * @throws IOException if it cannot be read or is over {@link DecodedText#LIMIT_BYTES}
   */
  byte[] read(RepoPath file) throws IOException;

  /**
   * A name for a file's content that is known without reading it, as git's ids are. A time stamp is
   * none.
   */
  default Optional<String> version(RepoPath file) {
    return Optional.empty();
  }

  /** A value that is another after any write to the file; empty if there is none to trust. */
  @Internal
  default Optional<Object> stamp(RepoPath file) {
    return Optional.empty();
  }

  /** The size in bytes, or 0 if unknown. It only orders work. */
  long size(RepoPath file);

  /** What a tree has at a path that its listing left out. */
  enum Unlisted {
    NOTHING,
    FILE,
    EXCLUDED_FILE
  }

  /**
   * Looks for a file that code names by {@code mod} or {@code include!}. One that is found can be
   * {@linkplain #read read}.
   */
  default Unlisted reach(RepoPath file) {
    return Unlisted.NOTHING;
  }

  /**
   * Fails, and says what to do, if the content of one of these files is known not to be at hand.
   */
  @Internal
  default void require(List<RepoPath> files) {}

  /** The flags that cargo would give the compiler in a folder today. */
  @Internal
  default List<String> rustflags(RepoPath folder) {
    return List.of();
  }

  /** What went wrong while listing the files. */
  List<Warning> warnings();

  /** Refuses a size over the limit before anything is read. */
  static void checkSize(long size) throws IOException {
    if (size > DecodedText.LIMIT_BYTES) {
      throw new IOException("larger than the limit of 16 MB");
    }
  }
}
