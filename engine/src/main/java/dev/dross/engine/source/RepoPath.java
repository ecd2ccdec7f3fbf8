package dev.dross.engine.source;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file or folder named from the root, with forward slashes. The root itself is the empty path.
 */
public record RepoPath(@JsonValue String value) implements Comparable<RepoPath> {
  public static final RepoPath ROOT = new RepoPath("");

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public RepoPath {
    requireNonNull(value, "file");
  }

  /** Names {@code file} from {@code root}; both are absolute. */
  public static RepoPath of(Path root, Path file) {
    String top = root + "/";
    String name = file.toString();
    // Relativizing takes every name apart, which a scan would do thousands of times.
    boolean isPlainlyBelow = name.startsWith(top) && !name.contains("/.");
    return new RepoPath(
        isPlainlyBelow
            ? name.substring(top.length())
            : root.relativize(file).toString().replace(File.separatorChar, '/'));
  }

  /** Follows a relative path from this folder, folding {@code .} and {@code ..}. */
  public RepoPath resolve(String relative) {
    if (isPlainName(relative)) {
      return new RepoPath(isRoot() ? relative : value + "/" + relative);
    }
    List<String> parts = new ArrayList<>(segments());
    for (String part : relative.split("[/\\\\]", -1)) {
      if (part.equals("..") && !parts.isEmpty() && !parts.getLast().equals("..")) {
        parts.removeLast();
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.add(part);
      }
    }
    return new RepoPath(String.join("/", parts));
  }

  /** The containing folder; the root's is the root. */
  public RepoPath parent() {
    return new RepoPath(value.substring(0, Math.max(0, value.lastIndexOf('/'))));
  }

  public String name() {
    return value.substring(value.lastIndexOf('/') + 1);
  }

  /** The name without {@code .rs}. */
  public String stem() {
    return isRust() ? name().substring(0, name().length() - 3) : name();
  }

  public boolean isRust() {
    return value.endsWith(".rs");
  }

  public boolean isRoot() {
    return value.isEmpty();
  }

  public List<String> segments() {
    return isRoot() ? List.of() : List.of(value.split("/", -1));
  }

  /** Whether this is {@code folder} or lies under it. */
  public boolean isWithin(RepoPath folder) {
    return folder.isRoot()
        || (value.startsWith(folder.value)
            && (value.length() == folder.value.length()
                || value.charAt(folder.value.length()) == '/'));
  }

  /** The rest of this path after {@code folder}, which it is within. */
  public RepoPath below(RepoPath folder) {
    return folder.isRoot()
        ? this
        : new RepoPath(value.substring(Math.min(value.length(), folder.value.length() + 1)));
  }

  @Override
  public int compareTo(RepoPath other) {
    return value.compareTo(other.value);
  }

  // Written out, since a record's own go through method handles, which short runs never inline.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RepoPath that && value.equals(that.value);
  }

  @Override
  public int hashCode() {
    return value.hashCode();
  }

  /** For messages, in which a line end or a tab of a name would pass for their own layout. */
  @Override
  public String toString() {
    return value.replace('\n', '␊').replace('\t', '␉');
  }

  private static boolean isPlainName(String name) {
    return !name.isEmpty()
        && name.charAt(0) != '.'
        && name.indexOf('/') < 0
        && name.indexOf('\\') < 0;
  }
}
