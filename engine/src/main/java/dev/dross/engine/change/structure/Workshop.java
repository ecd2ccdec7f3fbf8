package dev.dross.engine.change.structure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cargo;
import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.dump.Dumping;
import dev.dross.engine.change.scratch.Scratch;
import dev.dross.engine.compiler.built.BuiltBody;
import dev.dross.engine.compiler.built.BuiltReader;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.RepoPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The builds of a structural plan, in the scratch copy. They share its build folder, so the
 * dependencies are checked once for these and for the gates.
 */
final class Workshop {
  /**
   * cargo runs it for the workspace's own crates only, and keeps their builds apart from plain
   * ones. Build scripts get no variable that a script could detect.
   */
  private static final String WRAPPER =
      """
      #!/bin/sh
      [ -n "$CARGO_CRATE_NAME" ] || exec "$@"
      RUSTC_BOOTSTRAP=1 exec "$@" -Zmir-include-spans=yes -Ztrim-diagnostic-paths=no --cap-lints warn \\
        ${DROSS_FUNCTIONS:+"-Zdump-mir=$DROSS_FUNCTIONS" "-Zdump-mir-dir=$DROSS_DUMPS/$$"}
      """;

  private final Scratch scratch;
  private final Cargo cargo;
  private final Cargo wrapped;
  private final List<Cargo.Unit> units;

  /** The caller holds the scratch copy's lock. Only the packages of these functions are built. */
  Workshop(Scratch scratch, List<Decl> functions, GateOptions options, Runner runner) {
    this.scratch = scratch;
    this.cargo = scratch.cargo(scratch.copy(), options, runner);
    List<RepoPath> files =
        functions.stream().map(function -> function.file().path()).distinct().toList();
    Set<RepoPath> homes =
        functions.stream().map(function -> function.crate().home()).collect(toSet());
    this.units =
        scratch.prepare(cargo, files, _ -> {}).stream()
            .map(unit -> unit.narrowedTo(homes, scratch.copy()))
            .toList();
    this.wrapped =
        with(
            cargo,
            Map.of(
                "RUSTC_WORKSPACE_WRAPPER",
                scratch.script("structure-wrapper", WRAPPER).toString()));
  }

  private static Cargo with(Cargo cargo, Map<String, String> variables) {
    return new Cargo(cargo.runner().with(variables), cargo.root(), cargo.features(), cargo.limit());
  }

  /** What one build says of some functions, and the warnings of the code as it is. */
  record Findings(Map<RepoPath, List<BuiltBody>> bodies, List<Diagnostic> warnings) {}

  Findings probe(Map<RepoPath, MarkedFile> files, Set<String> names) {
    Map<RepoPath, Optional<String>> texts = new HashMap<>();
    files.forEach((file, marked) -> texts.put(file, Optional.of(marked.text())));
    scratch.show(texts);
    Map<RepoPath, List<BuiltBody>> bodies = new HashMap<>();
    List<Diagnostic> warnings = new ArrayList<>();
    for (Cargo.Unit unit : units) {
      Path dumps = scratch.emptied("built");
      String filter =
          names.stream().sorted().map(name -> name + " & built").collect(joining(" | "));
      Cargo.Build build =
          with(wrapped, Map.of("DROSS_FUNCTIONS", filter, "DROSS_DUMPS", dumps.toString()))
              .checkWith(unit, cargo.features());
      if (!build.run().succeeded()) {
        // The errors should be quoted without the marks.
        scratch.show(Map.of());
        Cargo.Build plain = wrapped.checkWith(unit, cargo.features());
        throw Dumping.failure(plain.run().succeeded() ? build : plain, scratch);
      }
      warnings.addAll(build.diagnostics());
      read(dumps, unit, files, bodies);
    }
    return new Findings(bodies, warnings);
  }

  private void read(
      Path dumps,
      Cargo.Unit unit,
      Map<RepoPath, MarkedFile> files,
      Map<RepoPath, List<BuiltBody>> bodies) {
    Set<String> seen = new HashSet<>();
    try (Stream<Path> all = Files.walk(dumps)) {
      for (Path dump :
          all.filter(file -> file.toString().endsWith(".built.after.mir"))
              .sorted(Comparator.comparing(Path::getFileName))
              .toList()) {
        String text = new String(Files.readAllBytes(dump), UTF_8);
        String named = BuiltReader.fileOf(text).orElse("");
        RepoPath file =
            RepoPath.of(
                scratch.copy(),
                scratch.copy().resolve(unit.workspace().value()).resolve(named).normalize());
        MarkedFile marked = files.get(file);
        if (marked != null) {
          BuiltBody body = BuiltReader.read(text, named, marked::offsetOf);
          // A file may be compiled into two crates.
          if (seen.add(file + ":" + body.anchor() + ":" + body.depth())) {
            bodies.computeIfAbsent(file, _ -> new ArrayList<>()).add(body);
          }
        }
      }
    } catch (IOException e) {
      throw DrossException.io("read what rustc wrote to " + dumps, e);
    }
  }

  /** All that the compiler, or Clippy, says of the copy with these texts. */
  List<Diagnostic> diagnostics(Map<RepoPath, Optional<String>> texts, boolean byClippy) {
    scratch.show(texts);
    List<Diagnostic> all = new ArrayList<>();
    for (Cargo.Unit unit : units) {
      Cargo.Build build =
          byClippy ? cargo.clippyAlone(unit) : wrapped.checkWith(unit, cargo.features());
      if (!build.run().succeeded() && build.diagnostics().stream().noneMatch(Diagnostic::isError)) {
        throw Dumping.failure(build, scratch);
      }
      all.addAll(build.diagnostics());
    }
    return all;
  }

  void requireClippy() {
    cargo.requireTools();
  }
}
