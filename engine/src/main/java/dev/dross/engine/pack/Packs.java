package dev.dross.engine.pack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.Words;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.lint.Rules;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Warning;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.Overrides;
import dev.dross.engine.store.Settings;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** A project's rule packs, and what went wrong in finding them. Loading never uses the network. */
public record Packs(List<Pack> all, List<Warning> warnings) {
  private static final String VARIABLE = "DROSS_LIBRARY_PATH";

  /** Those that the workspaces' manifests and {@value #VARIABLE} name. */
  public static Packs of(Project project, Settings settings) {
    Path root = project.root();
    List<Warning> warnings = new ArrayList<>();
    Set<Path> folders = new LinkedHashSet<>();
    for (Source source : sources(project)) {
      if (!folders.addAll(source.folders()) && source.folders().isEmpty()) {
        warnings.add(
            new Warning(
                RepoPath.of(root, source.manifest()),
                1,
                Files.exists(source.base())
                    ? "no rule pack matches `"
                        + String.join("`, `", source.patterns()).replaceFirst("/\\.$", "")
                        + "`"
                    : "the packs of "
                        + source.git()
                        + " are not fetched, so they do not run; run: dross lint --fetch"));
      }
    }
    for (String entry :
        Objects.requireNonNullElse(System.getenv(VARIABLE), "").split(File.pathSeparator, -1)) {
      List<Path> found =
          entry.isEmpty() ? List.of() : under(Path.of(entry).toAbsolutePath().normalize());
      folders.addAll(found);
      if (found.isEmpty() && !entry.isEmpty()) {
        warnings.add(
            new Warning(
                new RepoPath(entry), 1, VARIABLE + " names this, and it holds no rule pack"));
      }
    }
    Packs packs = read(folders, root, settings.all(), warnings);
    settings.otherTables().stream()
        .filter(
            table ->
                packs.all().stream().noneMatch(pack -> pack.name().equals(table.replace('-', '_'))))
        .forEach(
            table ->
                warnings.add(
                    new Warning(
                        new RepoPath("dross.toml"),
                        1,
                        "`"
                            + table
                            + "` is neither a setting nor a loaded pack; did you mean `"
                            + Words.nearest(
                                table,
                                Stream.concat(
                                        Settings.KEYS.stream(),
                                        packs.all().stream().map(Pack::name))
                                    .toList())
                            + "`?")));
    return new Packs(packs.all(), List.copyOf(warnings));
  }

  /** The pack in a folder, or else those directly below it, with their own default options. */
  public static Packs in(List<Path> folders, Path root) {
    return read(
        folders.stream().flatMap(folder -> under(folder).stream()).toList(),
        root,
        Overrides.parse("", "dross.toml"),
        new ArrayList<>());
  }

  /** Fetches the git packs into the cache, and gives their addresses. */
  public static List<String> fetch(Project project, Runner runner) {
    List<Source> remote =
        sources(project).stream().filter(source -> !source.git().isEmpty()).toList();
    remote.forEach(source -> source.fetch(runner));
    return remote.stream().map(source -> source.git() + " at " + source.revision()).toList();
  }

  /** The built-in rules with the packs' own. */
  public Rules rules() {
    return all.isEmpty() && warnings.isEmpty()
        ? Rules.BUILT_IN
        : Rules.BUILT_IN.with(
            all.stream().flatMap(pack -> pack.rules().stream()).toList(),
            all.isEmpty()
                ? ""
                : ContentHash.of(all.stream().map(Pack::version).collect(joining()).getBytes(UTF_8))
                    .substring(0, 12),
            warnings);
  }

  private static Packs read(
      Collection<Path> folders, Path root, Overrides settings, List<Warning> warnings) {
    Map<String, Pack> byName = new LinkedHashMap<>();
    for (Path folder : folders) {
      Pack pack = Pack.read(folder, String.valueOf(folder.getFileName()), root, settings);
      warnings.addAll(pack.problems());
      if (byName.putIfAbsent(pack.name(), pack) != null) {
        warnings.add(
            new Warning(
                RepoPath.of(root, folder),
                1,
                "skipped: another pack is called `" + pack.name() + "`"));
      }
    }
    return new Packs(List.copyOf(byName.values()), warnings);
  }

  private static List<Path> under(Path folder) {
    return Pack.ruleFiles(folder).isEmpty()
        ? new Source(folder.resolve(Manifest.FILE), "", "", List.of("*")).folders()
        : List.of(folder);
  }

  private static List<Source> sources(Project project) {
    return Stream.concat(Stream.of(project.root()), project.context().stream())
        .distinct()
        .flatMap(folder -> Source.declared(folder.resolve(Manifest.FILE), project.root()).stream())
        .toList();
  }
}
