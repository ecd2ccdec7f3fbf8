package dev.dross.engine.change.dump;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cargo;
import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.scratch.Scratch;
import dev.dross.engine.compiler.Dump;
import dev.dross.engine.compiler.text.MirReader;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.ProcessLock;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Runs {@code cargo check} in the scratch copy through a wrapper around rustc, and collects the
 * dumps.
 */
public final class Dumping {
  /**
   * Only a check of one of the project's own crates gets unstable flags, so no build script can
   * detect them. The other crates emit MIR too, by a stable flag and into nothing, since rustc
   * cannot dump a crate unless its dependencies carry their own.
   */
  private static final String WRAPPER =
      """
      #!/bin/sh
      case "${CARGO_CRATE_NAME:+crate} $* " in "crate "*" --emit=dep-info,metadata "*) ;; *) exec "$@" ;; esac
      case "$CARGO_MANIFEST_DIR/" in "$DROSS_COPY"/*) ;; *) exec "$@" --emit=mir=/dev/null -Cdebuginfo=0 ;; esac
      for word; do
        case $last in --out-dir) folder=$word ;; esac
        case $word in extra-filename=*) suffix=${word#*=} ;; esac
        last=$word
      done
      RUSTC_BOOTSTRAP=1 exec "$@" --emit=mir -Zmir-include-spans=yes -Zmir-opt-level=0 -Ztrim-diagnostic-paths=no \\
        -Zprint-type-sizes -Clink-dead-code -Cdebuginfo=0 -Copt-level=0 --cap-lints warn >"$folder/$CARGO_CRATE_NAME$suffix.sizes"
      """;

  private static final int ERRORS_SHOWN = 3;

  private Dumping() {}

  /**
   * What to compile.
   *
   * @param files their packages are compiled
   * @param dependents whether the packages that depend on those are too
   * @param tests whether test code is
   */
  public record Request(
      List<RepoPath> files, boolean dependents, boolean tests, GateOptions options) {}

  /** From the cache if nothing has changed. Otherwise {@code compiling} is told, and cargo runs. */
  public static List<Dump> of(
      Path root, Workspace workspace, Request request, Runner runner, Runnable compiling) {
    DumpCache cache = new DumpCache(root, workspace, request, runner);
    return cache
        .get()
        .orElseGet(
            () -> {
              compiling.run();
              List<Dump> dumps = compile(root, workspace, request, runner);
              cache.put(dumps);
              return dumps;
            });
  }

  private static List<Dump> compile(
      Path root, Workspace workspace, Request request, Runner runner) {
    Scratch scratch = new Scratch(root, runner.environment());
    try (ProcessLock _ = scratch.lock()) {
      Cargo usual = scratch.cargo(scratch.copy(), request.options(), runner);
      List<Cargo.Unit> units = scratch.prepare(usual, request.files(), _ -> {});
      if (units.isEmpty()) {
        throw DrossException.input(
            "no_package",
            "the compiler needs a Cargo package, and there is none here",
            "name code that is in a package");
      }
      refuseIfChanged(scratch.copy(), workspace);
      Cargo cargo = wrapped(usual, scratch);
      return units.stream()
          .flatMap(
              unit ->
                  check(
                      cargo,
                      request.dependents()
                          ? unit
                          : narrowed(unit, scratch.copy(), workspace, request),
                      request,
                      scratch)
                      .stream())
          .toList();
    } catch (DrossException e) {
      throw scratch.explain(e);
    }
  }

  /** Lines in the dump must be those of the files that were read. */
  private static void refuseIfChanged(Path copy, Workspace workspace) {
    for (RepoPath file : workspace.files().keySet()) {
      try {
        if (!Arrays.equals(
            Files.readAllBytes(copy.resolve(file.value())), workspace.tree().read(file))) {
          throw DrossException.refusal(
              "stale", file + " changed while it was being read", "run the command again");
        }
      } catch (IOException unreadable) {
        // It has a warning already, and cargo will say if it is needed.
      }
    }
  }

  private static Cargo.Unit narrowed(
      Cargo.Unit unit, Path copy, Workspace workspace, Request request) {
    return unit.narrowedTo(
        request.files().stream()
            .map(file -> requireNonNull(workspace.files().get(file)).crate().home())
            .collect(toSet()),
        copy);
  }

  /**
   * cargo does not notice a wrapper, so these builds have a folder of their own, named after it.
   */
  private static Cargo wrapped(Cargo usual, Scratch scratch) {
    Path target =
        scratch
            .target()
            .resolve("dump-" + ContentHash.quick(WRAPPER.getBytes(UTF_8)).substring(0, 8));
    Path script = scratch.script("dump-wrapper", WRAPPER);
    Runner runner =
        usual
            .runner()
            .with(
                Map.of(
                    "RUSTC_WRAPPER",
                    script.toString(),
                    "DROSS_COPY",
                    scratch.copy().toString(),
                    "CARGO_INCREMENTAL",
                    "0",
                    "CARGO_TARGET_DIR",
                    target.toString(),
                    "CARGO_BUILD_BUILD_DIR",
                    target.toString()));
    return new Cargo(runner, usual.root(), usual.features(), usual.limit());
  }

  private static List<Dump> check(Cargo cargo, Cargo.Unit unit, Request request, Scratch scratch) {
    List<String> targets = request.tests() ? List.of("--tests", "--examples") : List.of();
    Cargo.Build build =
        cargo.checkWith(unit, Stream.concat(targets.stream(), cargo.features().stream()).toList());
    if (!build.run().succeeded()) {
      throw failure(build, scratch);
    }
    List<Dump> dumps = new ArrayList<>();
    for (String line :
        build.run().out().lines().filter(text -> text.contains("\"compiler-artifact\"")).toList()) {
      JsonNode artifact = Json.parse(line, "cargo's output");
      Path source = Path.of(artifact.at("/target/src_path").asString("")).normalize();
      Path metadata = Path.of(artifact.at("/filenames/0").asString(""));
      if (source.startsWith(cargo.root()) && metadata.toString().endsWith(".rmeta")) {
        dumps.add(
            read(metadata, unit.workspace(), RepoPath.of(cargo.root(), source), cargo.root()));
      }
    }
    // Crates finish in any order.
    dumps.sort(Comparator.comparing(Dump::rootFile).thenComparingInt(dump -> dump.mir().length()));
    return dumps;
  }

  private static Dump read(Path metadata, RepoPath workspace, RepoPath rootFile, Path copy) {
    String stem = String.valueOf(metadata.getFileName()).replaceFirst("^lib(.*)\\.rmeta$", "$1");
    try (BufferedReader mir =
        new BufferedReader(
            new InputStreamReader(
                Files.newInputStream(metadata.resolveSibling(stem + ".mir")), UTF_8))) {
      String folder = copy.resolve(workspace.value()).normalize().toString();
      return new Dump(
          workspace,
          rootFile,
          MirReader.condense(mir, folder),
          Files.readString(metadata.resolveSibling(stem + ".sizes")));
    } catch (IOException e) {
      throw MirReader.unknownOutput("rustc wrote none for " + rootFile);
    }
  }

  /** Why a build of the untouched source failed. */
  public static DrossException failure(Cargo.Build build, Scratch scratch) {
    if (build.run().timedOut()) {
      return DrossException.refusal(
          "timed_out", "`cargo check` timed out", "allow more with --timeout SECONDS");
    }
    String errors =
        build.diagnostics().stream()
            .filter(Diagnostic::isError)
            .limit(ERRORS_SHOWN)
            .map(Diagnostic::rendered)
            .collect(joining())
            .stripTrailing();
    String said = errors.isEmpty() ? Run.tail(build.run().err()) : errors;
    if (said.contains("unknown unstable option") || said.contains("for unstable option")) {
      return MirReader.unknownOutput(said);
    }
    if (errors.isEmpty()
        && said.matches(
            "(?s).*(does not (contain|have)|none of the selected packages contains) th\\w+ feature.*")) {
      return DrossException.input("unknown_feature", said, "name a feature from Cargo.toml");
    }
    scratch.refuseIfLacking(said);
    return DrossException.refusal(
        "does_not_compile",
        "the project does not compile:\n" + said,
        "make `cargo check` pass first");
  }
}
