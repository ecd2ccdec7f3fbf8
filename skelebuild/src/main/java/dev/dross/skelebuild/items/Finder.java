package dev.dross.skelebuild.items;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.Words;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.Crate;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.model.Names;
import dev.dross.engine.source.FolderTree;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.store.Settings;
import dev.dross.engine.store.UserCache;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds targets in a project, in crates outside it, and in its dependencies. Each is read on first
 * need.
 */
public final class Finder {
  private static final int CHOICES = 20;

  private final Project project;
  private final FactsReader reader;
  private final Path cargoHome;
  private @Nullable SourceTree ownFiles;
  private final Map<Path, Codebase> codebases = new HashMap<>();
  private final Map<String, Optional<Dependencies.Source>> dependencies = new HashMap<>();

  /** {@code reader} may be shared between finders, to parse only what changed. */
  public Finder(Project project, FactsReader reader, Map<String, String> environment) {
    this.project = project;
    this.reader = reader;
    this.cargoHome =
        Optional.ofNullable(environment.get("CARGO_HOME"))
            .filter(value -> !value.isEmpty())
            .map(Path::of)
            .orElseGet(() -> UserCache.home().resolve(".cargo"));
  }

  public Project project() {
    return project;
  }

  /** The project's own code. */
  public Codebase own() {
    return codebases.computeIfAbsent(project.root(), _ -> new Codebase(ownFiles(), "", reader));
  }

  /** The project's files, which read the same for as long as this finder lives. */
  public SourceTree ownFiles() {
    if (ownFiles == null) {
      ownFiles = reader.steady(project.whole().scan(Settings.of(project.root())));
    }
    return ownFiles;
  }

  @Internal
  public FactsReader reader() {
    return reader;
  }

  /** Whether {@link #own} has been asked for. */
  @Internal
  public boolean hasReadOwn() {
    return codebases.containsKey(project.root());
  }

  public boolean isOwn(Codebase code) {
    return code.equals(codebases.get(project.root()));
  }

  /** The one path that a target names, or an error that suggests or lists paths. */
  public Match find(Query query) {
    String typed = query.path().strip();
    ItemPath path = ItemPath.parse(typed);
    if (path.size() == 0) {
      throw DrossException.input(
          "usage", "the target is empty", "for the paths, run: dross items --private");
    }
    Path folder = project.root().resolve(query.folder().value()).normalize();
    boolean inside = folder.startsWith(project.root());
    Codebase code = inside ? own() : outside(query.folder().value(), folder);
    RepoPath home = inside ? RepoPath.ROOT : query.folder();
    List<Decl> here = code.cratesAt(inside ? query.folder() : RepoPath.ROOT);
    List<Decl> found = within(code, here, typed, path);
    List<Decl> exported = query.strict() ? List.of() : exportedInstead(code, found);
    if (!exported.isEmpty()) {
      return match(code, typed, exported, home, Optional.of(exported.getFirst().path()));
    }
    if (!found.isEmpty()) {
      return match(code, typed, found, home, Optional.empty());
    }
    Optional<Codebase> dependency =
        inside && !project.confined() && named(code, path).isEmpty()
            ? dependency(path.first())
            : Optional.empty();
    if (dependency.isPresent()) {
      found = dependency.get().index().exact(typed);
      found =
          found.isEmpty()
              ? dependency.get().index().from(libraries(dependency.get()), path)
              : found;
      if (!found.isEmpty()) {
        return match(dependency.get(), typed, found, RepoPath.ROOT, Optional.empty());
      }
    }
    List<Decl> swapped =
        path.size() > 1 && !path.first().equals("crate") ? fromCrate(code, here, path) : List.of();
    if (!swapped.isEmpty() && !query.strict()) {
      return match(
          code,
          typed,
          swapped,
          home,
          Optional.of(typed.replaceFirst(Pattern.quote(path.first()), "crate")));
    }
    throw miss(
        typed,
        Stream.concat(
                swapped.stream().map(Decl::path),
                dependency.orElse(code).index().suggestions(path).stream())
            .distinct()
            .limit(5)
            .toList());
  }

  private static List<Decl> within(Codebase code, List<Decl> here, String typed, ItemPath path) {
    PathIndex index = code.index();
    return Stream.<Supplier<List<Decl>>>of(
            () -> index.exact(typed),
            () ->
                path.first().equals("crate")
                    ? fromCrate(code, here, path)
                    : index.from(named(code, path), path),
            () -> index.bySuffix(path, decl -> here.contains(decl.root()) && !decl.isTest()),
            () -> index.bySuffix(path, _ -> true))
        .map(Supplier::get)
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** At a workspace's top, which may be a package too, {@code crate} can mean any member. */
  private static List<Decl> fromCrate(Codebase code, List<Decl> here, ItemPath path) {
    List<Decl> found = code.index().from(here, path);
    boolean atTop = here.stream().allMatch(root -> root.crate().home().isRoot());
    return found.isEmpty() && atTop ? code.index().from(code.workspace().roots(), path) : found;
  }

  /**
   * To a crate's users, {@code time::sleep} is the function that a private module of that name
   * hands up.
   */
  private static List<Decl> exportedInstead(Codebase code, List<Decl> found) {
    return found.stream()
        .filter(
            decl ->
                decl.kind() == ItemKind.MODULE
                    && decl.parent() != null
                    && !code.api().contains(decl))
        .flatMap(
            module ->
                code
                    .workspace()
                    .names()
                    .resolve(
                        requireNonNull(module.parent()),
                        List.of("self", module.name()),
                        Names.Space.VALUES)
                    .decls()
                    .stream()
                    .filter(value -> value.isWithin(module) && code.api().contains(value)))
        .toList();
  }

  private static List<Decl> named(Codebase code, ItemPath path) {
    return code.workspace().roots().stream()
        .filter(root -> root.name().equals(path.first().replace('-', '_')))
        .toList();
  }

  private static List<Decl> libraries(Codebase code) {
    return code.cratesAt(RepoPath.ROOT).stream()
        .filter(root -> root.crate().target() == Crate.Target.LIBRARY)
        .toList();
  }

  private Optional<Codebase> dependency(String crate) {
    return dependencies
        .computeIfAbsent(
            crate.replace('-', '_'),
            new Dependencies(project.root(), own().workspace().tree(), cargoHome)::find)
        .map(source -> outside(source.label(), source.folder()));
  }

  private Codebase outside(String label, Path folder) {
    project.admit(folder.toString());
    return codebases.computeIfAbsent(
        folder,
        _ ->
            new Codebase(
                FolderTree.scan(folder, List.of(folder), List.of()), label, new FactsReader()));
  }

  private static Match match(
      Codebase code, String typed, List<Decl> found, RepoPath home, Optional<String> interpreted) {
    List<String> paths = found.stream().map(Decl::path).distinct().sorted().toList();
    if (paths.size() > 1) {
      throw DrossException.input(
          "ambiguous_target",
          "`" + typed + "` is ambiguous",
          "Choose one of:\n" + Words.listed(paths, CHOICES));
    }
    return new Match(
        code, paths.getFirst(), code.index().exact(paths.getFirst()), home, interpreted);
  }

  private static DrossException miss(String typed, List<String> suggestions) {
    return DrossException.input(
        "no_path_match",
        "No path match found for `" + typed + "`",
        suggestions.isEmpty()
            ? "to search, run: dross items --private --search NAME"
            : "Did you mean:\n" + Words.listed(suggestions, suggestions.size()));
  }
}
