package dev.dross.engine.loss;

import dev.dross.engine.Counter;
import dev.dross.engine.Internal;
import dev.dross.engine.Workers;
import dev.dross.engine.facts.FileFacts;
import dev.dross.engine.facts.Fingerprints;
import dev.dross.engine.facts.Mentions;
import dev.dross.engine.git.Churn;
import dev.dross.engine.git.GitRepository;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.source.Subset;
import dev.dross.engine.source.Warning;
import dev.dross.engine.store.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;

/**
 * Scores a project as it was, reading git without a checkout. Today's settings and policy apply
 * throughout.
 */
public record History(Assessor assessor) {
  /** The two sides of a comparison. */
  public record Sides(Assessment before, Assessment after) {
    public SnapshotDiff diff() {
      return SnapshotDiff.between(Snapshot.of(before), Snapshot.of(after));
    }
  }

  /** The loss at one commit or snapshot, and its change since the one before. */
  public record Epoch(String id, String title, double loss, double delta) {}

  /** One revision against the work tree, or the two ends of a range. */
  public Sides compare(String revspec) {
    try (GitRepository git = GitRepository.open(assessor.project().root())) {
      GitRepository.Range range = git.range(revspec);
      Assessment before =
          range.to().isPresent()
              ? assess(range.from())
              : assessor.assess(subset(range.from()), assessor.policy());
      return new Sides(
          before,
          range.to().map(this::assess).orElseGet(() -> assessor.assess(FactsReader.Progress.NONE)));
    }
  }

  /** A revision alone. */
  public Assessment at(String revision) {
    try (GitRepository git = GitRepository.open(assessor.project().root())) {
      return assessor.assess(subset(git.range(revision).from()), assessor.policy());
    }
  }

  /**
   * The epochs of a line of commits, and the first commit at which each file could not be read in
   * full.
   */
  @Internal
  public record Trend(List<Epoch> epochs, Map<Warning, String> firstSeen) {}

  private record Scored(double loss, List<Warning> warnings) {}

  /**
   * The last commits on HEAD's first-parent line, oldest first. One that changes no code is not
   * scored again.
   */
  public List<Epoch> trend(int commits, FactsReader.Progress progress) {
    return line(commits, progress).epochs();
  }

  @Internal
  public Trend line(int commits, FactsReader.Progress progress) {
    try (GitRepository git = GitRepository.open(assessor.project().root())) {
      List<GitRepository.Commit> line = git.firstParents(commits);
      Map<Long, FutureTask<Scored>> byCode = new ConcurrentHashMap<>();
      Counter done = new Counter(count -> progress.update(count, line.size()));
      List<Scored> scores =
          Workers.map(
              line,
              Runtime.getRuntime().availableProcessors(),
              commit -> {
                Scored scored = scoreOnce(alone(git.range(commit.id()).from()), byCode);
                done.countOne();
                return scored;
              });
      List<Epoch> points = new ArrayList<>();
      Set<RepoPath> named = new HashSet<>();
      Map<Warning, String> firstSeen = new LinkedHashMap<>();
      for (int at = 0; at < line.size(); at++) {
        GitRepository.Commit commit = line.get(at);
        points.add(new Epoch(commit.id(), commit.subject(), scores.get(at).loss(), 0));
        for (Warning warning : scores.get(at).warnings()) {
          if (named.add(warning.file())) {
            firstSeen.put(warning, commit.id());
          }
        }
      }
      return new Trend(epochs(points), firstSeen);
    }
  }

  private Scored scoreOnce(SourceTree tree, Map<Long, FutureTask<Scored>> byCode) {
    FutureTask<Scored> score =
        byCode.computeIfAbsent(
            codeOf(tree),
            _ ->
                new FutureTask<>(
                    () -> {
                      Assessment assessment = assessor.assess(tree, assessor.policy());
                      return new Scored(assessment.composite(), assessment.warnings());
                    }));
    score.run();
    return Workers.await(score);
  }

  /** A hash of all that bears on a revision's loss. */
  private long codeOf(SourceTree tree) {
    Map<RepoPath, FileFacts> facts =
        assessor.reader().read(tree, assessor.rules(), FactsReader.Progress.NONE);
    long hash = 0;
    for (RepoPath file : tree.files()) {
      FileFacts rust = facts.get(file);
      long own =
          rust == null ? Mentions.hash(tree.version(file).orElse("")) : rust.fingerprints().code();
      hash = Fingerprints.mix(hash + Mentions.hash(file.value()), own);
    }
    return hash;
  }

  /**
   * Saved snapshots, in the order given. One of another scoring version than the one before it has
   * no change.
   */
  public static List<Epoch> ofSnapshots(List<Path> files) {
    List<Epoch> epochs = new ArrayList<>();
    Snapshot last = null;
    for (Path file : files) {
      Snapshot snapshot = Snapshot.read(file);
      double delta =
          last == null || !last.scoring().equals(snapshot.scoring())
              ? 0
              : snapshot.compositeLoss() - last.compositeLoss();
      epochs.add(
          new Epoch(
              String.valueOf(epochs.size()),
              String.valueOf(file.getFileName()),
              snapshot.compositeLoss(),
              delta));
      last = snapshot;
    }
    return List.copyOf(epochs);
  }

  public Churn churn() {
    try (GitRepository git = GitRepository.open(assessor.project().root())) {
      return git.churn();
    }
  }

  private static List<Epoch> epochs(List<Epoch> points) {
    return IntStream.range(0, points.size())
        .mapToObj(
            at ->
                new Epoch(
                    points.get(at).id(),
                    points.get(at).title(),
                    points.get(at).loss(),
                    points.get(at).loss() - points.get(Math.max(0, at - 1)).loss()))
        .toList();
  }

  private Assessment assess(SourceTree revision) {
    return assessor.assess(alone(revision), assessor.policy());
  }

  /** What a scan of the work tree would list of a revision. */
  public SourceTree subset(SourceTree revision) {
    return Subset.besideWorkTree(revision, assessor.project(), exclude());
  }

  /** The same, for a revision that is not compared with the work tree. */
  private SourceTree alone(SourceTree revision) {
    return Subset.of(revision, assessor.project(), exclude());
  }

  private List<String> exclude() {
    return Settings.of(assessor.project().root()).exclude();
  }
}
