package dev.dross.engine.change;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.change.gate.EditedTexts;
import dev.dross.engine.change.text.Composer;
import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.source.RepoPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The files that some candidates change, each with the text that their plan saw. If fixes from that
 * text have landed since, new ones are composed with them, so landing one by one equals landing
 * together.
 */
final class Baseline implements EditedTexts {
  private final WorkTree tree;
  private final Composer composer;
  private final Map<RepoPath, Swap> files = new TreeMap<>();
  private final Set<RepoPath> stale = new TreeSet<>();

  Baseline(
      Plan plan, List<Candidate> candidates, WorkTree tree, Journal journal, Composer composer) {
    this.tree = tree;
    this.composer = composer;
    candidates.stream()
        .flatMap(candidate -> candidate.fixes().stream())
        .map(Fix::file)
        .distinct()
        .forEach(
            file -> {
              String planned = plan.sources().getOrDefault(file.value(), "unknown");
              if (tree.hash(file).equals(planned)) {
                String text = tree.read(file).orElse(null);
                files.put(file, new Swap(file, text, text, text, Map.of(), null, false));
              } else {
                journal
                    .lineage(file, planned)
                    .ifPresentOrElse(landed -> files.put(file, landed), () -> stale.add(file));
              }
            });
  }

  /** The files that someone has changed since the plan. */
  Set<RepoPath> stale() {
    return stale;
  }

  /** Those that have changed since this was made. */
  List<RepoPath> changedMeanwhile() {
    return files.values().stream()
        .filter(swap -> !tree.hash(swap.file()).equals(WorkTree.hash(swap.after())))
        .map(Swap::file)
        .toList();
  }

  boolean hasLanded(Candidate candidate) {
    return landed(candidate).anyMatch(swap -> swap.fixes().containsKey(candidate.id()));
  }

  boolean clashesWithLanded(Candidate candidate) {
    return landed(candidate)
        .flatMap(swap -> swap.fixes().values().stream())
        .anyMatch(old -> candidate.fixes().stream().anyMatch(old::clashes));
  }

  @Override
  public Optional<String> now(RepoPath file) {
    return Optional.ofNullable(requireNonNull(files.get(file)).after());
  }

  @Override
  public Map<RepoPath, Optional<String>> with(List<Candidate> candidates) {
    Map<RepoPath, Optional<String>> texts = new TreeMap<>();
    fixes(candidates)
        .forEach(
            (file, fixes) ->
                texts.put(
                    file,
                    composer.compose(
                        file,
                        Objects.requireNonNullElse(requireNonNull(files.get(file)).base(), ""),
                        List.copyOf(fixes.values()))));
    return texts;
  }

  List<Swap> swaps(List<Candidate> candidates) {
    Map<RepoPath, Optional<String>> texts = with(candidates);
    return fixes(candidates).entrySet().stream()
        .map(
            entry -> {
              Swap old = requireNonNull(files.get(entry.getKey()));
              String after = requireNonNull(texts.get(old.file())).orElse(null);
              return new Swap(
                  old.file(),
                  old.after(),
                  after,
                  old.base(),
                  entry.getValue(),
                  after == null
                      ? mode(old.file())
                      : entry.getValue().values().stream()
                          .map(Fix::renamedFrom)
                          .filter(from -> from != null && old.after() == null)
                          .findFirst()
                          .map(this::mode)
                          .orElse(null),
                  false);
            })
        .toList();
  }

  private Stream<Swap> landed(Candidate candidate) {
    return candidate.fixes().stream().map(fix -> files.get(fix.file())).filter(Objects::nonNull);
  }

  private Map<RepoPath, Map<String, Fix>> fixes(List<Candidate> candidates) {
    Map<RepoPath, Map<String, Fix>> byFile = new TreeMap<>();
    candidates.forEach(
        candidate ->
            candidate
                .fixes()
                .forEach(
                    fix ->
                        byFile
                            .computeIfAbsent(
                                fix.file(),
                                file -> new TreeMap<>(requireNonNull(files.get(file)).fixes()))
                            .put(candidate.id(), fix)));
    return byFile;
  }

  private String mode(RepoPath file) {
    try {
      return PosixFilePermissions.toString(Files.getPosixFilePermissions(tree.resolve(file)));
    } catch (IOException e) {
      throw DrossException.io("read the mode of " + file, e);
    }
  }
}
