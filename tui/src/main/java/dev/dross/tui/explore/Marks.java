package dev.dross.tui.explore;

import dev.dross.engine.Words;
import dev.dross.engine.check.Foreign;
import dev.dross.engine.check.SettledFinding;
import dev.dross.engine.evidence.Standing;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.model.Decl;
import dev.dross.engine.session.Linting;
import dev.dross.engine.session.Measuring;
import dev.dross.engine.session.Session;
import dev.dross.engine.source.RepoPath;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What is known about lines besides the loss: findings, and coverage. */
record Marks(
    List<SettledFinding> findings,
    Map<RepoPath, List<SettledFinding>> byFile,
    Optional<Standing> evidence) {
  static final Marks NONE = new Marks(List.of(), Map.of(), Optional.empty());

  /** Slow, so not for the UI thread. */
  static Marks of(Session session, Assessment assessment, Foreign foreign) {
    List<SettledFinding> findings = Linting.findingsIn(session, assessment, foreign);
    return new Marks(
        findings,
        findings.stream().collect(Collectors.groupingBy(SettledFinding::file)),
        Optional.of(Measuring.standingOf(session, assessment)));
  }

  /** The gravest first. */
  List<SettledFinding> at(RepoPath file, int line) {
    return byFile.getOrDefault(file, List.of()).stream()
        .filter(found -> found.line() == line)
        .sorted(Comparator.comparing(SettledFinding::level).reversed())
        .toList();
  }

  /** Whether each line with code ran in the tests, where that is known. */
  Map<Integer, Boolean> coverage(RepoPath file) {
    return evidence.map(standing -> standing.lines(file)).orElse(Map.of());
  }

  /** "12 of 20 lines covered"; empty if none of an item's lines is known. */
  Optional<String> coverage(Decl item) {
    Map<Integer, Boolean> lines = coverage(item.file().path());
    List<Boolean> known =
        IntStream.rangeClosed(item.line(), lines.isEmpty() ? 0 : item.item().endLine())
            .mapToObj(lines::get)
            .filter(Objects::nonNull)
            .toList();
    return known.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Words.format(
                "%d of %s covered",
                known.stream().filter(ran -> ran).count(), Words.count(known.size(), "line")));
  }
}
