package dev.dross.engine.git;

import dev.dross.engine.source.RepoPath;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.diff.DiffEntry;
import org.eclipse.jgit.diff.DiffFormatter;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.treewalk.filter.PathSuffixFilter;

/** How many recent commits changed each Rust file, under whatever name it had. */
public record Churn(Map<RepoPath, Integer> changes) {
  /**
   * "Recent" ends at whichever comes first. It counts back from HEAD, so the result does not depend
   * on today's date.
   */
  private static final int COMMITS = 500;

  private static final Duration PERIOD = Duration.ofDays(365);

  public int of(RepoPath file) {
    return changes.getOrDefault(file, 0);
  }

  static Churn read(Repository repository, ObjectId head) throws IOException {
    Map<RepoPath, Integer> changes = new HashMap<>();
    Map<String, String> laterNames = new HashMap<>();
    try (RevWalk walk = new RevWalk(repository);
        DiffFormatter differ = new DiffFormatter(OutputStream.nullOutputStream())) {
      differ.setRepository(repository);
      differ.setPathFilter(PathSuffixFilter.create(".rs"));
      differ.setDetectRenames(true);
      long oldest = walk.parseCommit(head).getCommitTime() - PERIOD.toSeconds();
      walk.markStart(walk.parseCommit(head));
      int seen = 0;
      for (RevCommit commit = walk.next();
          commit != null && commit.getCommitTime() >= oldest && seen++ < COMMITS;
          commit = walk.next()) {
        // A merge repeats its branch's changes, and a first commit changes nothing.
        for (DiffEntry entry :
            commit.getParentCount() == 1
                ? differ.scan(commit.getParent(0), commit)
                : List.<DiffEntry>of()) {
          String name = laterNames.getOrDefault(entry.getNewPath(), entry.getNewPath());
          if (entry.getChangeType() == DiffEntry.ChangeType.RENAME) {
            laterNames.put(entry.getOldPath(), name);
          }
          if (entry.getChangeType() != DiffEntry.ChangeType.DELETE
              && !entry.getNewId().equals(entry.getOldId())) {
            changes.merge(new RepoPath(name), 1, Integer::sum);
          }
        }
      }
    }
    return new Churn(Map.copyOf(changes));
  }
}
