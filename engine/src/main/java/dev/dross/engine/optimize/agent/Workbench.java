package dev.dross.engine.optimize.agent;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cargo;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.scratch.Scratch;
import dev.dross.engine.optimize.llm.Keys;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.ProcessLock;
import dev.dross.engine.store.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Builds variants of an agent in the scratch copy, one at a time, and runs them there. */
public final class Workbench implements AutoCloseable {
  private final Agent agent;
  private final Hooks hooks;
  private final Harness harness;
  private final Scratch scratch;
  private final Cargo cargo;
  private final UnaryOperator<String> hide;
  private final Runnable building;
  private final ProcessLock lock;
  private @Nullable Built built;
  private boolean isSynced;

  private record Built(Variant variant, String program) {}

  /** {@code building} is told when a build starts. */
  public Workbench(Agent agent, Hooks hooks, Runner runner, Runnable building) {
    this.agent = agent;
    this.hooks = hooks;
    this.harness = new Harness(agent);
    this.scratch = new Scratch(agent.root(), runner.environment());
    this.cargo = scratch.cargo(scratch.copy(), GateOptions.of(Settings.of(agent.root())), runner);
    this.hide = Keys.hiding(runner.environment());
    this.building = building;
    cargo.requireCargo();
    this.lock = scratch.lock();
  }

  /** Fails with exit code 1 if the variant does not compile, or a hook says no. */
  public Trace run(Variant variant, JsonNode input, Duration limit) {
    if (built == null || !built.variant().equals(variant)) {
      built = null;
      built = new Built(variant, build(variant));
    }
    Run run =
        cargo.runner().run(List.of(built.program()), folder(), Json.compact(input) + "\n", limit);
    return Trace.of(input, run, limit, hide);
  }

  @Override
  public void close() {
    try (lock) {
      scratch.show(Map.of());
    }
  }

  private String build(Variant variant) {
    List<String> command =
        Stream.of(
                List.of("cargo", "build", "--bins", "--message-format=json-render-diagnostics"),
                cargo.features(),
                harness.cargoFlags())
            .flatMap(List::stream)
            .toList();
    hooks.allow(command, variant);
    building.run();
    if (!isSynced) {
      scratch.sync();
      isSynced = true;
    }
    scratch.show(textsOf(variant));
    Run run = cargo.runner().run(command, folder(), "", cargo.limit());
    if (!run.succeeded()) {
      scratch.refuseIfLacking(run.err());
      String errors =
          run.err()
              .replaceFirst("(?sm)\\A.*?^(?=error)", "")
              .lines()
              .limit(30)
              .collect(joining("\n"));
      throw DrossException.refusal(
          "does_not_compile",
          "the agent does not compile ("
              + run.outcome()
              + "):\n"
              + hide.apply(errors).replace(scratch.copy() + "/", ""),
          harness.edits().isEmpty()
              ? "make `cargo build` pass first"
              : "make `cargo build` pass first. The function's argument must be text or Deserialize, and its result Serialize");
    }
    String program = programIn(run.out());
    hooks.allow(List.of(program), variant);
    return program;
  }

  private Map<RepoPath, Optional<String>> textsOf(Variant variant) {
    Map<RepoPath, List<Edit>> edits = new HashMap<>(harness.edits());
    agent
        .fixes(variant)
        .forEach(
            fix ->
                edits.merge(
                    fix.file(),
                    fix.edits(),
                    (some, more) -> Stream.concat(more.stream(), some.stream()).toList()));
    Map<RepoPath, Optional<String>> texts = new HashMap<>();
    edits.forEach((file, own) -> texts.put(file, Optional.of(Edit.apply(agent.text(file), own))));
    return texts;
  }

  private String programIn(String messages) {
    return messages
        .lines()
        .flatMap(line -> Json.oneValue(line).stream())
        .filter(
            message ->
                message.path("executable").isString()
                    && Path.of(message.at("/target/src_path").asString(""))
                        .normalize()
                        .endsWith(harness.main().value()))
        .map(message -> message.path("executable").asString())
        .findFirst()
        .orElseThrow(
            () ->
                DrossException.input(
                    "no_entry_point",
                    "cargo built no program from " + harness.main(),
                    "if it needs features, list them under [gates] in " + Settings.FILE));
  }

  private Path folder() {
    return scratch.copy().resolve(agent.home().value());
  }
}
