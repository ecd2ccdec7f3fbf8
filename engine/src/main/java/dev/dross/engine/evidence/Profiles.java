package dev.dross.engine.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.DecodedText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers coverage and mutants by file and line, and shares them out among functions. */
public final class Profiles {
  private final Workspace workspace;
  private final List<RepoPath> measured;
  private final Map<RepoPath, Map<Integer, Boolean>> lines = new HashMap<>();
  private final Map<RepoPath, List<ToolOutput.Mutant>> mutants = new HashMap<>();

  /** It covers the whole of each package that has a reported file. */
  public Profiles(Workspace workspace, Predicate<RepoPath> reported) {
    this.workspace = workspace;
    Set<RepoPath> homes =
        workspace.filesToBuild(reported).stream()
            .map(file -> requireNonNull(workspace.files().get(file)).crate().home())
            .collect(Collectors.toSet());
    this.measured =
        workspace.tree().files().stream()
            .filter(
                file ->
                    homes.contains(
                        file.isRust()
                            ? requireNonNull(workspace.files().get(file)).crate().home()
                            : file.parent()))
            .toList();
  }

  public List<RepoPath> measured() {
    return measured;
  }

  /**
   * Takes in a coverage report. It may have been made in another folder: that is taken to be the
   * one under which most of its names are files of ours, and what lies elsewhere is another
   * crate's.
   *
   * @param holds whether what it says of a file can be believed; if not, no line there ran
   */
  public void cover(
      Map<String, Map<Integer, Boolean>> report,
      RepoPath cargoWorkspace,
      Predicate<RepoPath> holds) {
    Map<String, Map<RepoPath, String>> byFolder =
        new TreeMap<>(
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
    for (String name : report.keySet()) {
      List<String> parts = RepoPath.ROOT.resolve(name).segments();
      for (int from = 0; from < parts.size(); from++) {
        String folder = String.join("/", parts.subList(0, from));
        String tail = String.join("/", parts.subList(from, parts.size()));
        Stream.of(cargoWorkspace.resolve(tail), new RepoPath(tail))
            .filter(workspace.files()::containsKey)
            .findFirst()
            .filter(_ -> !folder.matches(".*\\b(registry/src|git/checkouts|rustc)/.*"))
            .ifPresent(
                file -> byFolder.computeIfAbsent(folder, _ -> new HashMap<>()).put(file, name));
      }
    }
    byFolder.values().stream()
        .reduce((best, other) -> other.size() > best.size() ? other : best)
        .orElse(Map.of())
        .forEach(
            (file, name) -> {
              boolean believed = holds.test(file);
              requireNonNull(report.get(name))
                  .forEach(
                      (line, hit) ->
                          lines
                              .computeIfAbsent(file, _ -> new HashMap<>())
                              .merge(line, hit && believed, Boolean::logicalOr));
            });
  }

  /** The files that hold tests, in any package: a dependent's tests cover this one's code too. */
  public List<RepoPath> withTests() {
    return workspace.files().entrySet().stream()
        .filter(file -> functionsIn(file.getValue()).anyMatch(Decl::isTest))
        .map(Map.Entry::getKey)
        .toList();
  }

  public void add(RepoPath file, ToolOutput.Mutant mutant) {
    mutants.computeIfAbsent(file, _ -> new ArrayList<>()).add(mutant);
  }

  public List<Evidence.FileProfile> files() {
    return measured.stream()
        .map(
            file -> {
              List<Evidence.FunctionProfile> own = functions(file);
              return new Evidence.FileProfile(
                  file,
                  hash(workspace.text(file)),
                  own.stream().mapToInt(one -> one.covered().size()).sum(),
                  own.stream().mapToInt(one -> one.uncovered().size()).sum(),
                  own.stream().mapToInt(Evidence.FunctionProfile::caughtMutants).sum(),
                  own.stream().mapToInt(Evidence.FunctionProfile::missedMutants).sum());
            })
        .toList();
  }

  public List<Evidence.FunctionProfile> functions() {
    Set<RepoPath> own = Set.copyOf(measured);
    return Stream.concat(measured.stream(), withTests().stream())
        .distinct()
        .flatMap(
            file ->
                functions(file).stream().filter(function -> function.test() || own.contains(file)))
        .toList();
  }

  /** The outermost functions of a file. One inside another is part of that. */
  static Stream<Decl> functionsIn(Decl holder) {
    return holder.children().stream()
        .filter(child -> child.item().extent().whole().length() > 0)
        .flatMap(
            child ->
                child.kind() == ItemKind.FUNCTION
                    ? Stream.of(child).filter(function -> function.function().hasBody())
                    : functionsIn(child));
  }

  static String hash(SourceText source) {
    return ContentHash.of(source.bytes());
  }

  static String hash(SourceText source, Decl function) {
    Span span = function.item().extent().whole();
    // A screen's file may have been saved again since it was parsed.
    return span.end() > source.length()
        ? ""
        : ContentHash.of(DecodedText.plainLineEnds(source.slice(span)).getBytes(UTF_8))
            .substring(0, 16);
  }

  private List<Evidence.FunctionProfile> functions(RepoPath file) {
    SourceText source = workspace.text(file);
    return Stream.ofNullable(workspace.files().get(file))
        .flatMap(Profiles::functionsIn)
        .map(
            function -> {
              int last = function.isProduction() ? function.item().endLine() : 0;
              Function<Boolean, List<Integer>> offsets =
                  hit ->
                      IntStream.rangeClosed(function.line(), last)
                          .filter(line -> hit.equals(lines.getOrDefault(file, Map.of()).get(line)))
                          .mapToObj(line -> line - function.line())
                          .toList();
              List<ToolOutput.Mutant> inside =
                  mutants.getOrDefault(file, List.of()).stream()
                      .filter(mutant -> mutant.line() >= function.line() && mutant.line() <= last)
                      .toList();
              int caught = (int) inside.stream().filter(ToolOutput.Mutant::caught).count();
              return new Evidence.FunctionProfile(
                  function.path(),
                  file,
                  function.line(),
                  hash(source, function),
                  function.isTest(),
                  offsets.apply(true),
                  offsets.apply(false),
                  caught,
                  inside.size() - caught);
            })
        .toList();
  }
}
