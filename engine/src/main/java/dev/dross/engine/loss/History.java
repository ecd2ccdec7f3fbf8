package dev.dross.engine.loss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.Workers;
import dev.dross.engine.git.Churn;
import dev.dross.engine.git.GitRepository;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.source.Subset;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * Scores a project as it was, reading git without a checkout. Today's settings and policy apply
 * throughout.
 */
public record History(Assessor assessor) {
  /** The two sides of a comparison. */
  public record Sides(Assessment before, Assessment after) {
    public SnapshotDiff diff() {
      return SnapshotDiff.between(
          Snapshot.compact(before, Integer.MAX_VALUE), Snapshot.compact(after, Integer.MAX_VALUE));
    }
  }

  /** The loss at one commit or snapshot, and its change since the one before. */
  public record Epoch(String id, String title, double loss, double delta) {}

  /** One revision against the work tree, or the two ends of a range. */
  public Sides compare(String revspec) {
    try (GitRepository git = GitRepository.open(assessor.project().root())) {
      GitRepository.Range range = git.range(revspec);
      Assessment before = assess(range.from());
      return new Sides(
          before,
          range.to().map(this::assess).orElseGet(() -> assessor.assess(FactsReader.Progress.NONE)));
    }
  }

  /** A revision alone. */
  public Assessment at(String revision) {
    try (GitRepository git = GitRepository.open(assessor.project().root())) {
      return assess(git.range(revision).from());
    }
  }

  /**
   * The last commits on HEAD's first-parent line, oldest first. One that changes no source is not
   * scored again.
   */
  public List<Epoch> trend(int commits, FactsReader.Progress progress) {
    try (GitRepository git = GitRepository.open(assessor.project().root())) {
      List<GitRepository.Commit> line = git.firstParents(commits);
      Map<String, FutureTask<Double>> byContent = new ConcurrentHashMap<>();
      AtomicInteger done = new AtomicInteger();
      List<Double> losses =
          Workers.map(
              line,
              Runtime.getRuntime().availableProcessors(),
              commit -> {
                SourceTree tree = subset(git.range(commit.id()).from());
                FutureTask<Double> loss =
                    byContent.computeIfAbsent(
                        ContentHash.of(
                            tree.files().stream()
                                .map(file -> file + " " + tree.version(file))
                                .collect(joining())
                                .getBytes(UTF_8)),
                        _ ->
                            new FutureTask<>(
                                () -> assessor.assess(tree, assessor.policy()).composite()));
                loss.run();
                progress.update(done.incrementAndGet(), line.size());
                return Workers.await(loss);
              });
      return epochs(
          IntStream.range(0, line.size())
              .mapToObj(
                  at -> new Epoch(line.get(at).id(), line.get(at).subject(), losses.get(at), 0))
              .toList());
    }
  }

  /** Saved snapshots, in the order given. */
  public static List<Epoch> ofSnapshots(List<Path> files) {
    return epochs(
        IntStream.range(0, files.size())
            .mapToObj(
                at ->
                    new Epoch(
                        String.valueOf(at),
                        String.valueOf(files.get(at).getFileName()),
                        Snapshot.read(files.get(at)).compositeLoss(),
                        0))
            .toList());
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
    return assessor.assess(subset(revision), assessor.policy());
  }

  /** What a scan of the work tree would list of a revision. */
  public SourceTree subset(SourceTree revision) {
    return Subset.of(
        revision, assessor.project(), Settings.of(assessor.project().root()).exclude());
  }
}
