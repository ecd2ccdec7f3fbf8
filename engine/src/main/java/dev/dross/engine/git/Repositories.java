package dev.dross.engine.git;

import dev.dross.engine.DrossException;
import dev.dross.engine.source.GitFolder;
import dev.dross.engine.store.UserCache;
import java.io.IOException;
import java.nio.file.Path;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;

/** Opens repositories, and says what to do about one that cannot be read. */
final class Repositories {
  private Repositories() {}

  static Repository open(GitFolder git) throws IOException {
    QuietSystem.install();
    FileRepositoryBuilder builder =
        new FileRepositoryBuilder()
            .setWorkTree(git.top().toFile())
            .setGitDir(git.own().toFile())
            .setGitCommonDir(git.common().toFile())
            .setIndexFile(git.index().toFile())
            .setMustExist(true);
    // A hook that receives a push finds the new objects apart from the rest.
    UserCache.variable("GIT_OBJECT_DIRECTORY")
        .map(Path::toAbsolutePath)
        .filter(folder -> folder.normalize().startsWith(git.common()))
        .ifPresent(folder -> builder.addAlternateObjectDirectory(folder.toFile()));
    Repository repository = builder.build();
    if ("sha256".equals(repository.getConfig().getString("extensions", null, "objectformat"))) {
      repository.close();
      throw DrossException.environment(
          "git_sha256",
          "this repository uses SHA-256 object ids, which JGit cannot read",
          "use a SHA-1 clone for commands that read history");
    }
    return repository;
  }

  /** Whether it was cloned with a filter, so that git fetches objects only when it needs them. */
  static boolean isPartial(Repository repository) {
    Config config = repository.getConfig();
    return config.getString("extensions", null, "partialclone") != null
        || config.getSubsections("remote").stream()
            .anyMatch(remote -> config.getBoolean("remote", remote, "promisor", false));
  }

  static DrossException lacking(Repository repository, String what) {
    return isPartial(repository)
        ? DrossException.environment(
            "git_partial_clone",
            "this is a partial clone, and it lacks " + what + ", which JGit cannot fetch",
            "fetch what is missing with: git fetch --refetch --no-filter")
        : DrossException.environment(
            "git", "the git repository lacks " + what, "check it with: git fsck");
  }
}
