package dev.dross.engine.check;

import dev.dross.engine.git.FileChange;
import dev.dross.engine.git.GitRepository;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.loss.History;
import dev.dross.engine.model.Workspace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Tells new findings from those that a revision had already. */
final class Novelty {
  private Novelty() {}

  /**
   * Ours are matched by their code, wherever it has moved. Another tool's are new if their line is,
   * since it cannot run on a revision.
   */
  static List<Row> since(String revision, List<Row> rows, Assessor assessor, LevelTable levels) {
    try (GitRepository git = GitRepository.open(assessor.project().root())) {
      Workspace then = assessor.link(new History(assessor).subset(git.range(revision).from()));
      List<Row> old =
          new ArrayList<>(
              Row.quoting(SettledFinding.in(then, _ -> true, levels, Foreign.NONE), then));
      List<Row> fresh = new ArrayList<>(rows);
      for (Function<Row, String> place :
          List.<Function<Row, String>>of(
              row -> row.file() + row.item(), row -> row.file().value(), _ -> "")) {
        Function<Row, String> key =
            row -> row.lint() + " " + place.apply(row) + " " + row.snippet().replaceAll("\\s", "");
        Map<String, Deque<Row>> waiting =
            old.stream()
                .collect(Collectors.groupingBy(key, Collectors.toCollection(ArrayDeque::new)));
        fresh.removeIf(
            row -> waiting.getOrDefault(key.apply(row), new ArrayDeque<>()).pollFirst() != null);
        // What lies outside the reported paths may still be there, and so excuses no copy.
        old =
            waiting.values().stream()
                .flatMap(Deque::stream)
                .filter(row -> assessor.project().reports(row.file()))
                .toList();
      }
      if (fresh.stream().anyMatch(row -> !row.tool().equals("dross"))) {
        List<FileChange> changes = git.compare(revision).files();
        fresh.removeIf(
            row ->
                !row.tool().equals("dross")
                    && !row.lint().matches("rustc|E\\d+")
                    && changes.stream()
                        .filter(change -> change.path().equals(row.file()))
                        .flatMap(change -> change.hunks().stream())
                        .noneMatch(hunk -> hunk.touches(row.line(), row.region().endLine())));
      }
      return List.copyOf(fresh);
    }
  }
}
