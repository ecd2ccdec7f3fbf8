package dev.dross.engine.cargo;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * cargo, run in one copy of a project.
 *
 * @param features passed to every build as they are
 */
public record Cargo(Runner runner, Path root, List<String> features, Duration limit) {
  /** cargo's complaint of a package's name, and the exact name that it offers for the local one. */
  private static final Pattern AMBIGUOUS =
      Pattern.compile("(?s)`([^`]+)` is ambiguous.*?\\s((?:path\\+)?file://\\S+)");

  /**
   * Some packages of one Cargo workspace, and whether their benchmarks are built with their other
   * targets.
   */
  public record Unit(
      RepoPath workspace, List<String> packages, boolean hasLibrary, boolean benches) {
    public Unit withoutBenches() {
      return new Unit(workspace, packages, hasLibrary, false);
    }

    /** Only its packages in these folders below {@code root}; all, if it has none of them. */
    @Internal
    public Unit narrowedTo(Set<RepoPath> homes, Path root) {
      Set<String> wanted =
          homes.stream()
              .flatMap(
                  home ->
                      Manifest.in(root.resolve(home.value()))
                          .flatMap(Manifest::packageName)
                          .stream())
              .collect(toSet());
      List<String> kept =
          packages.stream().filter(name -> wanted.contains(name.replaceFirst("@.*", ""))).toList();
      return kept.isEmpty() ? this : new Unit(workspace, kept, hasLibrary, benches);
    }

    private List<String> targets() {
      return benches
          ? List.of("--all-targets")
          : Stream.of("--lib", "--bins", "--tests", "--examples").skip(hasLibrary ? 0 : 1).toList();
    }
  }

  /** A build and what the compiler said. */
  public record Build(Run run, List<Diagnostic> diagnostics) {
    /** Whether it failed only in benchmarks, as those written for nightly do on stable. */
    public boolean failsInBenchesAlone() {
      List<String> failures = run.err().lines().filter(line -> line.startsWith("error: ")).toList();
      return !failures.isEmpty() && failures.stream().allMatch(line -> line.contains("(bench \""));
    }
  }

  /** A package of a workspace; {@code features} has what each of its features turns on. */
  @Internal
  public record Member(
      String name,
      Path folder,
      List<Path> dependencies,
      boolean hasLibrary,
      Map<String, List<String>> features) {}

  public void requireCargo() {
    if (runner.find("cargo").isEmpty()) {
      throw DrossException.environment(
          "no_cargo",
          "cargo is not on PATH",
          "install Rust with rustup, then run the command again");
    }
  }

  /** Fails unless cargo and Clippy can be run. */
  public void requireTools() {
    requireCargo();
    Run clippy = runner.run(List.of("cargo", "clippy", "--version"), root, "", limit);
    if (!clippy.succeeded()) {
      throw DrossException.environment(
          "no_clippy",
          "Clippy cannot be run: "
              + clippy.err().strip().lines().findFirst().orElse(clippy.outcome()),
          "run: rustup component add clippy");
    }
  }

  /**
   * The packages that hold these files, and those of their workspaces that depend on them. A file
   * in no package adds none.
   */
  public List<Unit> affected(Collection<RepoPath> files, Consumer<Run> log) {
    Map<Path, List<Member>> workspaces = new TreeMap<>();
    Set<Path> touched = new HashSet<>();
    for (RepoPath file : files) {
      Optional<Path> owner =
          Stream.iterate(
                  root.resolve(file.value()).getParent(),
                  at -> at != null && at.startsWith(root),
                  Path::getParent)
              .filter(at -> Files.isRegularFile(at.resolve(Manifest.FILE)))
              .findFirst();
      if (owner.isPresent()
          && touched.add(owner.get())
          && workspaces.values().stream()
              .flatMap(List::stream)
              .noneMatch(member -> member.folder().equals(owner.get()))) {
        readWorkspace(owner.get(), workspaces, log);
      }
    }
    return workspaces.entrySet().stream()
        .map(
            workspace -> {
              List<Member> members = workspace.getValue();
              // What belongs to a virtual manifest, or a choice of features, may concern any
              // member.
              boolean all =
                  !features.isEmpty()
                      || (touched.contains(workspace.getKey())
                          && members.stream()
                              .noneMatch(member -> member.folder().equals(workspace.getKey())));
              Set<Path> reached = new HashSet<>(touched);
              members.forEach(
                  _ ->
                      members.stream()
                          .filter(
                              member -> member.dependencies().stream().anyMatch(reached::contains))
                          .forEach(member -> reached.add(member.folder())));
              List<Member> chosen =
                  members.stream()
                      .filter(member -> all || reached.contains(member.folder()))
                      .toList();
              return new Unit(
                  RepoPath.of(root, workspace.getKey()),
                  chosen.stream().map(Member::name).sorted().toList(),
                  chosen.stream().anyMatch(Member::hasLibrary),
                  true);
            })
        .toList();
  }

  public Build check(Unit unit) {
    return build(unit, "check", List.of());
  }

  /** Denied lints are capped to warnings, or the first would hide all that depends on its crate. */
  public Build clippy(Unit unit) {
    return build(unit, "clippy", List.of("--", "--cap-lints", "warn"));
  }

  /** Clippy on the libraries and binaries, without their tests. It builds all that it can. */
  @Internal
  public Build clippyAlone(Unit unit) {
    return read(
        unit,
        run(
            unit,
            List.of("clippy", "--message-format=json", "--keep-going"),
            List.of("--", "--cap-lints", "warn")));
  }

  /** Clippy as a user runs it, with more of its flags. */
  public Build lint(Unit unit, List<String> flags) {
    return build(
        unit, "clippy", Stream.concat(Stream.of("--keep-going", "--"), flags.stream()).toList());
  }

  public Run test(Unit unit) {
    return run(unit, List.of("test"), List.of());
  }

  /**
   * {@code cargo check} with other targets and features than the usual ones. It builds all that it
   * can.
   */
  @Internal
  public Build checkWith(Unit unit, List<String> flags) {
    List<String> words =
        Stream.concat(Stream.of("check", "--message-format=json", "--keep-going"), flags.stream())
            .toList();
    return read(unit, new Cargo(runner, root, List.of(), limit).run(unit, words, List.of()));
  }

  /** The packages of the workspace that a folder is in, and that workspace's own folder. */
  @Internal
  public Map.Entry<Path, List<Member>> workspaceAt(Path folder, Consumer<Run> log) {
    TreeMap<Path, List<Member>> found = new TreeMap<>();
    readWorkspace(folder, found, log);
    return found.firstEntry();
  }

  private Build build(Unit unit, String command, List<String> last) {
    return read(
        unit,
        run(
            unit,
            Stream.concat(Stream.of(command, "--message-format=json"), unit.targets().stream())
                .toList(),
            last));
  }

  private Build read(Unit unit, Run run) {
    return new Build(
        run,
        Diagnostic.parse(
            run.out(),
            file ->
                RepoPath.of(
                    root, root.resolve(unit.workspace().value()).resolve(file).normalize())));
  }

  /**
   * Any subcommand on a unit's packages: {@code first} goes before them, and {@code last} after.
   */
  public Run run(Unit unit, List<String> first, List<String> last) {
    List<String> packages = new ArrayList<>(unit.packages());
    while (true) {
      Run run = run(unit, first, packages, last);
      // A test's dependency may depend on the published version of the very same package.
      Matcher ambiguous = AMBIGUOUS.matcher(run.err());
      if (run.succeeded() || !ambiguous.find() || !packages.remove(ambiguous.group(1))) {
        return run;
      }
      packages.add(ambiguous.group(2));
    }
  }

  private Run run(Unit unit, List<String> first, List<String> packages, List<String> last) {
    List<String> command =
        Stream.of(
                List.of("cargo"),
                first,
                packages.stream().map(name -> "--package=" + name).toList(),
                features,
                last)
            .flatMap(List::stream)
            .toList();
    return runner.run(command, root.resolve(unit.workspace().value()), "", limit);
  }

  private void readWorkspace(Path folder, Map<Path, List<Member>> workspaces, Consumer<Run> log) {
    Run run =
        runner.run(
            List.of("cargo", "metadata", "--no-deps", "--format-version=1"), folder, "", limit);
    log.accept(run);
    if (!run.succeeded()) {
      if (!runner.run(List.of("cargo", "--version"), folder, "", limit).succeeded()) {
        throw DrossException.environment(
            "no_cargo",
            "cargo cannot be run: "
                + Run.tail(run.err().replaceFirst("(?si)\nstack backtrace:.*", "")),
            "install the project's Rust toolchain with rustup, then run the command again");
      }
      throw DrossException.refusal(
          "does_not_compile",
          "cargo cannot read the project"
              + (folder.equals(root) ? "" : " in " + RepoPath.of(root, folder))
              + " ("
              + run.outcome()
              + "):\n"
              + Run.tail(run.err()).replace(root + "/", ""),
          "make `cargo check --all-targets` pass first; nothing was changed");
    }
    JsonNode metadata = Json.parse(run.out(), "cargo's metadata");
    workspaces.put(
        Path.of(metadata.path("workspace_root").asString()),
        metadata
            .path("packages")
            .valueStream()
            // With its version, since a dependency may have the same name.
            .map(
                entry ->
                    new Member(
                        entry.path("name").asString() + "@" + entry.path("version").asString(),
                        requireNonNull(Path.of(entry.path("manifest_path").asString()).getParent()),
                        entry
                            .path("dependencies")
                            .valueStream()
                            .filter(dependency -> dependency.path("path").isString())
                            .map(dependency -> Path.of(dependency.path("path").asString()))
                            .toList(),
                        entry
                            .path("targets")
                            .valueStream()
                            .anyMatch(
                                target ->
                                    target
                                        .path("kind")
                                        .path(0)
                                        .asString("")
                                        .matches(".*lib|proc-macro")),
                        featuresOf(entry)))
            .toList());
  }

  private static Map<String, List<String>> featuresOf(JsonNode member) {
    Map<String, List<String>> features = new TreeMap<>();
    member
        .path("features")
        .forEachEntry(
            (name, turnsOn) ->
                features.put(name, turnsOn.valueStream().map(JsonNode::asString).toList()));
    return features;
  }
}
