package dev.dross.engine.change.scratch;

import static dev.dross.engine.store.Folders.delete;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cargo;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.Eval;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.AtomicFile;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.ProcessLock;
import dev.dross.engine.store.UserCache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A copy of the project in the {@link BuildCache}, with builds that outlive the run. It lies in a
 * {@link Mirror} of the file system, beside copies of what it reads from outside its root.
 */
public final class Scratch {
  private static final int WORKSPACE_DEPTH = 4;

  private final Path root;
  private final BuildCache cache;
  private final CacheEntry entry;
  private final Path home;
  private final Path copy;
  private final Path usualTarget;
  private final Path cargoHome;
  private final Optional<Toolchains> toolchains;
  private final Set<RepoPath> overlaid = new HashSet<>();
  private final Set<String> warnings = new TreeSet<>();
  private Map<RepoPath, Optional<String>> unsaved = Map.of();
  private Copier.Contents contents = new Copier.Contents(List.of(), Map.of());

  public Scratch(Path root, Map<String, String> environment) {
    this.root = root;
    this.cache = BuildCache.of(environment);
    this.entry = cache.entry(root);
    this.home = entry.home();
    this.copy = new Mirror(entry.tree()).of(root);
    this.usualTarget = firstWorkspace(root).resolve("target");
    this.cargoHome = toolHome(environment, "CARGO_HOME", ".cargo");
    this.toolchains = Toolchains.ifNeeded(toolHome(environment, "RUSTUP_HOME", ".rustup"), home);
  }

  /** Makes it a copy of the project as it would be with these texts. */
  public Scratch over(Map<RepoPath, Optional<String>> texts) {
    unsaved = texts;
    return this;
  }

  public Path copy() {
    return copy;
  }

  /** The copy's build folder. It is where cargo would put it, for tests that look for it. */
  public Path target() {
    return mirror().of(usualTarget);
  }

  /**
   * cargo in the copy or in the real tree. Each has a build folder of its own in the cache, since
   * cargo would take the binaries of one for those of the other. For the real tree, the lock must
   * be held.
   */
  public Cargo cargo(Path tree, GateOptions options, Runner runner) {
    Runner own = tree.startsWith(home) ? inCopy(runner) : inRealTree(runner);
    return new Cargo(own, tree, options.featureFlags(), options.limit());
  }

  /** Runs a unit's tests, in the copy after all if they fail for want of the real tree's target. */
  public Run test(Cargo cargo, Cargo.Unit unit) {
    Run run = cargo.test(unit);
    return !run.succeeded() && needsTheCopy(cargo, run, unit.workspace().value(), "the tests")
        ? movedToCopy(cargo).test(unit)
        : run;
  }

  /** The same, for an eval. */
  public Eval.Result eval(Cargo cargo, Eval eval) {
    Eval.Result result = eval.run(cargo.runner(), cargo.root());
    String name = "the eval `" + eval.name() + "`";
    return result.failure().isPresent() && needsTheCopy(cargo, result.run(), eval.cwd(), name)
        ? eval.run(movedToCopy(cargo).runner(), copy)
        : result;
  }

  /** What the user should know of the runs so far. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The failure to report, given that the copy and not the project may be the cause. */
  public DrossException explain(DrossException failure) {
    return new Gaps(mirror(), contents).explain(failure);
  }

  /** Fails if a command's errors name something that the real tree has and the copy has not. */
  public void refuseIfLacking(String errors) {
    Optional<DrossException> lacking = new Gaps(mirror(), contents).lacking(errors);
    if (lacking.isPresent()) {
      throw lacking.get();
    }
  }

  /** Brings the copy up to date, and finds the packages that these files concern. */
  public List<Cargo.Unit> prepare(Cargo inCopy, Collection<RepoPath> files, Consumer<Run> log) {
    inCopy.requireCargo();
    sync();
    List<Cargo.Unit> units =
        inCopy.affected(files, log).stream().filter(unit -> !unit.packages().isEmpty()).toList();
    units.forEach(unit -> linkTarget(unit.workspace()));
    return units;
  }

  /** An empty folder beside the copy, for a tool's output. */
  public Path emptied(String name) {
    try {
      delete(home.resolve(name));
      return Files.createDirectories(home.resolve(name));
    } catch (IOException e) {
      throw DrossException.io("empty " + home.resolve(name), e);
    }
  }

  /** Writes a shell script beside the builds. cargo sees a new text as a new program. */
  public Path script(String name, String text) {
    Path script =
        target().resolve(name + "-" + ContentHash.quick(text.getBytes(UTF_8)).substring(0, 8));
    try {
      if (!Files.isExecutable(script)) {
        AtomicFile.write(script, text.getBytes(UTF_8));
        Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
      }
      return script;
    } catch (IOException e) {
      throw DrossException.io("write " + script, e);
    }
  }

  public ProcessLock lock() {
    return cache.lock(root);
  }

  /**
   * Makes the copy equal to the root. Files that are the same keep their times, so cargo does not
   * rebuild them.
   */
  public void sync() {
    try {
      // An earlier dross built both trees there.
      delete(home.resolve("target"));
      contents = new Copier(root, usualTarget, cache.folder(), mirror()).run(cargoHome);
      fence();
      markTarget();
      overlaid.clear();
      overlaid.addAll(unsaved.keySet());
      show(Map.of());
    } catch (IOException e) {
      throw DrossException.io("copy " + root + " to " + copy, e);
    }
  }

  /** Lays these texts over the copy, in place of those laid before. */
  public void show(Map<RepoPath, Optional<String>> texts) {
    WorkTree real = new WorkTree(root);
    WorkTree own = new WorkTree(copy);
    overlaid.addAll(texts.keySet());
    for (RepoPath file : overlaid) {
      Optional<String> wanted =
          texts.containsKey(file)
              ? texts.get(file)
              : unsaved.containsKey(file) ? unsaved.get(file) : real.read(file);
      try {
        if (wanted.isEmpty()) {
          Files.deleteIfExists(own.resolve(file));
        } else if (!own.hash(file).equals(WorkTree.hash(wanted.get()))) {
          AtomicFile.write(own.resolve(file), wanted.get().getBytes(UTF_8));
        }
      } catch (IOException e) {
        throw DrossException.io("delete " + own.resolve(file), e);
      }
    }
  }

  /** Lets an eval find {@code target/debug/program} where cargo would have put it. */
  private void linkTarget(RepoPath workspace) {
    Path usual = copy.resolve(workspace.value()).resolve("target").normalize();
    try {
      if (!usual.equals(target()) && !Files.exists(usual, LinkOption.NOFOLLOW_LINKS)) {
        Files.createSymbolicLink(usual, target());
      }
    } catch (IOException e) {
      throw DrossException.io("link the build cache into " + copy, e);
    }
  }

  /**
   * The real tree may build elsewhere, and so have no rule that keeps target/ out of git's sight.
   */
  private void markTarget() throws IOException {
    Files.createDirectories(target());
    Mirror.write(target().resolve(".gitignore"), "*\n");
    Mirror.write(target().resolve("CACHEDIR.TAG"), "Signature: 8a477f597d28d172789f06886806bc55\n");
  }

  /** Ends the tools' searches for settings before they reach the folders above the cache. */
  private void fence() throws IOException {
    Mirror.write(home.resolve("clippy.toml"), "");
    if (toolchains.isPresent()) {
      toolchains.get().writeTo(home.resolve("rustup"), mirror());
    }
    // libgit2 ignores GIT_CEILING_DIRECTORIES, but stops at a .git that leads nowhere.
    if (Mirror.upFrom(cache.folder())
        .anyMatch(above -> Files.exists(above.resolve(GitCopy.NAME)))) {
      Mirror.write(home.resolve(GitCopy.NAME), "gitdir: none\n");
    }
  }

  private Runner inCopy(Runner runner) {
    Runner own = buildingIn(target(), runner);
    for (String variable : GitCopy.VARIABLES) {
      own = own.without(variable);
    }
    if (toolchains.isPresent()) {
      own = own.with(Map.of("RUSTUP_HOME", home.resolve("rustup").toString()));
    }
    // cargo has no documented way to end its search for configs and workspaces. ScratchTest holds
    // that this one works.
    return own.with(
        Map.of(
            "GIT_CEILING_DIRECTORIES",
            home.toString(),
            "__CARGO_TEST_ROOT",
            entry.tree().toString()));
  }

  private Runner inRealTree(Runner runner) {
    Path own = home.resolve("real/target");
    List<Path> lockFiles =
        contents.packages().stream()
            .map(folder -> mirror().of(folder).resolve("Cargo.lock"))
            .filter(Files::isRegularFile)
            .toList();
    try {
      BuiltDependencies.copy(lockFiles, target(), own);
    } catch (IOException | DrossException e) {
      // cargo compiles those that did not arrive.
    }
    return buildingIn(own, runner);
  }

  private static Runner buildingIn(Path target, Runner runner) {
    return runner.with(
        Map.of(
            "CARGO_TARGET_DIR",
            target.toString(),
            "CARGO_BUILD_BUILD_DIR",
            target.toString(),
            "CARGO_TERM_COLOR",
            "never",
            "GIT_OPTIONAL_LOCKS",
            "0"));
  }

  /** The real tree's own target is never built in, so nothing there can find the new binaries. */
  private boolean needsTheCopy(Cargo cargo, Run failed, String folder, String name) {
    if (!cargo.root().equals(root)
        || !TargetLookups.mayExplain(failed, root.resolve(folder).normalize())) {
      return false;
    }
    warnings.add(
        name
            + " failed in your tree, and may need target/, in which dross does not build; "
            + "a fresh scratch copy of the changed tree was checked instead");
    return true;
  }

  private Cargo movedToCopy(Cargo real) {
    sync();
    contents.packages().stream()
        .filter(folder -> Files.exists(mirror().of(folder).resolve("Cargo.lock")))
        .forEach(folder -> linkTarget(RepoPath.of(root, folder)));
    return new Cargo(inCopy(real.runner()), copy, real.features(), real.limit());
  }

  private Mirror mirror() {
    return new Mirror(entry.tree());
  }

  /** The folder of the manifest nearest to the root; the root if there is none. */
  private static Path firstWorkspace(Path root) {
    List<Path> level = List.of(root);
    for (int depth = 0; depth < WORKSPACE_DEPTH; depth++) {
      for (Path folder : level) {
        if (Files.isRegularFile(folder.resolve(Manifest.FILE))) {
          return folder;
        }
      }
      level = level.stream().flatMap(Scratch::sourceFolders).toList();
    }
    return root;
  }

  private static Stream<Path> sourceFolders(Path parent) {
    try {
      return Mirror.entries(parent).stream()
          .filter(entry -> Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS))
          .filter(
              entry -> !String.valueOf(entry.getFileName()).matches("\\..*|node_modules|target"));
    } catch (IOException unreadable) {
      return Stream.empty();
    }
  }

  private static Path toolHome(Map<String, String> environment, String variable, String usual) {
    String named = environment.getOrDefault(variable, "");
    String user = environment.getOrDefault("HOME", UserCache.home().toString());
    return (named.isEmpty() ? Path.of(user, usual) : Path.of(named)).toAbsolutePath();
  }

  /** Where a path leads, as far as that can be told. */
  static Path realPath(Path absolute) {
    try {
      return Project.realPath(absolute);
    } catch (IOException danglingLink) {
      return absolute.normalize();
    }
  }
}
