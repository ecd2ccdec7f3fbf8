package dev.dross.engine.evidence;

import dev.dross.engine.loss.Assessment;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What of the newest evidence holds for the source as it is now. A function's lapses when its text
 * changes, and all of it when a test or a manifest does.
 */
public final class Standing {
  private final Workspace workspace;
  private final Predicate<RepoPath> reported;
  private final Optional<Evidence> evidence;
  private final Map<Decl, Evidence.FunctionProfile> holding = new HashMap<>();
  private final Map<RepoPath, Map<Integer, Boolean>> lines = new HashMap<>();
  private final Set<RepoPath> unchanged = new HashSet<>();
  private int lapsed;

  /**
   * The grade in force, for briefings. {@code measured} is what the evidence had when it was made.
   */
  public record Summary(
      Grade grade,
      String unlocks,
      @Nullable Grade measured,
      @Nullable String artifact,
      int lapsedFunctions) {}

  public Standing(Workspace workspace, Predicate<RepoPath> reported, Optional<Evidence> evidence) {
    this.workspace = workspace;
    this.reported = reported;
    this.evidence = evidence;
    evidence.ifPresent(this::match);
  }

  public static Standing of(Assessment assessment, Path root) {
    return new Standing(assessment.workspace(), assessment.reported(), Evidence.latest(root));
  }

  /**
   * The grade that at least half of the reported functions have. The API is no longer verified once
   * any has changed.
   */
  public Grade grade() {
    List<Decl> modules =
        workspace.files().values().stream()
            .filter(module -> reported.test(module.file().path()))
            .toList();
    List<Grade> grades =
        modules.stream()
            .flatMap(Profiles::functionsIn)
            .filter(Decl::isProduction)
            .map(this::of)
            .sorted()
            .toList();
    return grades.isEmpty()
        ? modules.stream().map(this::of).max(Comparator.naturalOrder()).orElse(Grade.NONE)
        : grades.get(grades.size() / 2);
  }

  public Summary summary() {
    return new Summary(
        grade(),
        grade().unlocks(),
        evidence.map(Evidence::grade).orElse(null),
        evidence.map(Evidence::artifact).orElse(null),
        lapsed);
  }

  /**
   * Whether a check passed, even if the code has moved on: it is then still worth running as a
   * gate.
   */
  public boolean passed(String check) {
    return evidence.filter(saved -> saved.passed(check)).isPresent();
  }

  /** The eval spec that passed, from the root. */
  public Optional<String> passedEvals() {
    return evidence.filter(saved -> saved.passed("evals")).map(Evidence::evalSpec);
  }

  /** The grade of an item, whichever of its lines are covered. */
  public Grade of(Decl item) {
    Decl function = item;
    while (function != null && !holding.containsKey(function)) {
      function = function.parent();
    }
    return function != null || unchanged.contains(item.file().path())
        ? evidence.orElseThrow().grade().atMost(lapsed > 0 ? Grade.HARDENED : Grade.PROVEN)
        : floor(item);
  }

  /**
   * The grade of a change to some lines of an item: Covered and above only if every one of them
   * ran.
   */
  public Grade of(Decl item, List<Integer> changed) {
    Map<Integer, Boolean> ran = lines(item.file().path());
    return !changed.isEmpty() && changed.stream().allMatch(line -> ran.getOrDefault(line, false))
        ? of(item)
        : of(item).atMost(Grade.TESTED);
  }

  /** Whether each line with code ran, as far as that is known. */
  public Map<Integer, Boolean> lines(RepoPath file) {
    return lines.getOrDefault(file, Map.of());
  }

  private Grade floor(Decl item) {
    return workspace.isInPackage(item) ? Grade.COMPILED : Grade.NONE;
  }

  private void match(Evidence saved) {
    Map<RepoPath, List<Evidence.FunctionProfile>> byFile =
        saved.functions().stream().collect(Collectors.groupingBy(Evidence.FunctionProfile::file));
    boolean sound = true;
    Map<RepoPath, String> hashes =
        saved.files().stream()
            .collect(Collectors.toMap(Evidence.FileProfile::file, Evidence.FileProfile::sha256));
    for (RepoPath file :
        Stream.concat(hashes.keySet().stream(), byFile.keySet().stream()).distinct().toList()) {
      SourceText source = workspace.text(file);
      if (Profiles.hash(source).equals(hashes.get(file))) {
        unchanged.add(file);
      }
      List<Evidence.FunctionProfile> left = new ArrayList<>(byFile.getOrDefault(file, List.of()));
      Stream.ofNullable(workspace.files().get(file))
          .flatMap(Profiles::functionsIn)
          .forEach(
              function -> {
                String hash = Profiles.hash(source, function);
                left.stream()
                    .filter(old -> old.sha256().equals(hash) && old.path().equals(function.path()))
                    .findFirst()
                    .ifPresent(
                        old -> {
                          left.remove(old);
                          holding.put(function, old);
                        });
              });
      lapsed += (int) left.stream().filter(old -> !old.test()).count();
      sound &=
          left.stream().noneMatch(Evidence.FunctionProfile::test)
              && (file.isRust() || unchanged.contains(file));
    }
    if (!sound) {
      lapsed = (int) saved.functions().stream().filter(old -> !old.test()).count();
      holding.clear();
      unchanged.clear();
    }
    holding.forEach(
        (function, profile) -> {
          Map<Integer, Boolean> ran =
              lines.computeIfAbsent(function.file().path(), _ -> new HashMap<>());
          profile.covered().forEach(offset -> ran.put(function.line() + offset, true));
          profile.uncovered().forEach(offset -> ran.put(function.line() + offset, false));
        });
  }
}
