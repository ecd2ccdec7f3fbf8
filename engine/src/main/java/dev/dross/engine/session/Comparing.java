package dev.dross.engine.session;

import dev.dross.engine.git.GitRepository;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.History;
import dev.dross.engine.loss.LastGood;
import dev.dross.engine.loss.Snapshot;
import dev.dross.engine.loss.SnapshotDiff;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Warning;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Sets the loss beside that of another time: a revision, a line of commits, or saved snapshots. */
public final class Comparing {
  private Comparing() {}

  /** One revision against the work tree, or the two ends of a range. */
  public static Answer<SnapshotDiff> revisions(Session session, String revspec) {
    return session.answer(
        notices -> {
          History.Sides sides = new History(session.assessor()).compare(revspec);
          warnOfBoth(sides.before().warnings(), sides.after().warnings(), notices);
          notices.ifApplyIsPending(session.root());
          Assessment after =
              LastGood.of(session.assessor(), sides.after(), sides.before()).assessment();
          return SnapshotDiff.between(
              Snapshot.of(sides.before()),
              Snapshot.of(after).withWarnings(sides.after().warnings()));
        });
  }

  public static Answer<SnapshotDiff> snapshots(Path beforeFile, Path afterFile) {
    Snapshot before = Snapshot.read(beforeFile);
    Snapshot after = Snapshot.read(afterFile);
    Notices notices = new Notices();
    warnOfBoth(before.warnings(), after.warnings(), notices);
    warnOfScoring(List.of(before, after), notices);
    return new Answer<>(SnapshotDiff.between(before, after), notices.all());
  }

  /** A revision alone, to hold the work tree against. */
  public static Answer<Assessment> revision(Session session, String revision) {
    return session.answer(
        notices -> {
          Assessment then = new History(session.assessor()).at(revision);
          then.warnings().forEach(warning -> notices.add(at(revision, warning)));
          return then;
        });
  }

  /**
   * A revision, in which the files that {@code now} could not read are taken to be as they are now.
   */
  public static Answer<Assessment> revision(Session session, String revision, Assessment now) {
    Set<RepoPath> unread = LastGood.unreadIn(now);
    unread.retainAll(now.workspace().files().keySet());
    return revision(session, revision)
        .map(then -> LastGood.withTextsOf(now, unread, then, session.assessor()));
  }

  /** Names to offer for a revision: HEAD, the branches and the tags. Outside a repository, none. */
  public static List<String> revisionNames(Session session) {
    if (!GitRepository.isAt(session.root())) {
      return List.of();
    }
    try (GitRepository git = GitRepository.open(session.root())) {
      return git.names();
    }
  }

  /** The last commits on HEAD's first-parent line, oldest first. */
  public static Answer<List<History.Epoch>> trend(Session session, int commits) {
    return session.answer(
        notices -> {
          History.Trend trend =
              new History(session.quietAssessor())
                  .line(
                      commits, (done, total) -> session.count(Progress.Unit.COMMITS, done, total));
          trend.firstSeen().forEach((warning, commit) -> notices.add(at(commit, warning)));
          return trend.epochs();
        });
  }

  /** Saved snapshots, in the order given. */
  public static Answer<List<History.Epoch>> trendOfSnapshots(List<Path> files) {
    Notices notices = new Notices();
    for (Path file : files) {
      Snapshot.read(file)
          .warnings()
          .forEach(warning -> notices.add(at(String.valueOf(file.getFileName()), warning)));
    }
    warnOfScoring(files.stream().map(Snapshot::read).toList(), notices);
    return new Answer<>(History.ofSnapshots(files), notices.all());
  }

  private static void warnOfScoring(List<Snapshot> snapshots, Notices notices) {
    if (snapshots.stream().map(Snapshot::exact).distinct().count() > 1) {
      notices.add(
          new Notice.Remark(
              "only some of the snapshots were made with --exact, so their coupling and economy differ for that reason alone"));
    }
    List<String> versions =
        snapshots.stream().map(snapshot -> snapshot.scoring().toString()).distinct().toList();
    if (versions.size() > 1) {
      notices.add(
          new Notice.Remark(
              "the snapshots have scoring versions "
                  + String.join(" and ", versions)
                  + ", whose losses cannot be compared; make the earlier one again with this dross, or use: dross diff --git REVISION"));
    }
  }

  private static void warnOfBoth(List<Warning> before, List<Warning> after, Notices notices) {
    notices.aboutFiles(after);
    Set<RepoPath> named = after.stream().map(Warning::file).collect(Collectors.toSet());
    before.stream()
        .filter(warning -> !named.contains(warning.file()))
        .forEach(warning -> notices.add(at("the earlier side", warning)));
  }

  private static Notice at(String time, Warning warning) {
    return new Notice.Remark("in " + time + ", " + warning);
  }
}
