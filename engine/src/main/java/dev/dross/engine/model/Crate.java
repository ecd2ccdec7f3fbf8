package dev.dross.engine.model;

import dev.dross.engine.source.RepoPath;
import java.util.Map;

/**
 * One compilation target, or the stand-in that holds files which belong to none.
 *
 * @param name the first segment of its items' paths
 * @param home the folder of its package
 * @param dependencies the workspace's libraries that it can name, each by that name with its root
 *     file
 */
public record Crate(
    String name,
    Target target,
    RepoPath rootFile,
    RepoPath home,
    Map<String, RepoPath> dependencies) {
  /** What a crate is built for. A file that two crates share belongs to the earlier kind. */
  public enum Target {
    LIBRARY,
    BINARY,
    BUILD_SCRIPT,
    TEST
  }
}
