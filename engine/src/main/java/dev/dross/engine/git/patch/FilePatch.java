package dev.dross.engine.git.patch;

import java.util.List;

/**
 * What a patch says of one file. The names are unquoted, and keep any prefix such as {@code a/}.
 */
public record FilePatch(String oldName, String newName, boolean renames, List<PatchHunk> hunks) {
  private static final String NO_FILE = "/dev/null";

  public boolean creates() {
    return oldName.equals(NO_FILE);
  }

  public boolean deletes() {
    return newName.equals(NO_FILE);
  }
}
