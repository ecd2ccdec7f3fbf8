package dev.dross.engine.git.patch;

import java.util.List;

/**
 * What a patch says of one file. The names are unquoted, and keep any prefix such as {@code a/}.
 */
public record FilePatch(String oldName, String newName, boolean renames, List<PatchHunk> hunks) {
  static final String NO_FILE = "/dev/null";

  /** Goes before a name that is known to have no prefix. */
  public static final String WHOLE = "./";

  public boolean creates() {
    return oldName.equals(NO_FILE);
  }

  public boolean deletes() {
    return newName.equals(NO_FILE);
  }
}
