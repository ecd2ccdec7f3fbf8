package dev.dross.engine.optimize.agent;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.Optimization;
import dev.dross.engine.optimize.llm.Keys;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.Overrides;
import dev.dross.engine.store.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The commands under {@code [hooks]} in {@code dross.toml}, each of which can veto a step. */
public final class Hooks {
  private static final Duration LIMIT = Duration.ofSeconds(60);

  private final Overrides table;
  private final Path root;
  private final Runner runner;
  private final List<Optimization.HookDecision> decisions = new ArrayList<>();

  /** When a hook runs. */
  public enum Moment {
    BEFORE_EDIT,
    BEFORE_COMMAND,
    AFTER_VALIDATION,
    BEFORE_ACCEPT;

    String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Hooks(Path root, Runner runner) {
    this.table = Settings.of(root).hooks();
    this.root = root;
    this.runner = runner;
    table.allowOnly(Stream.of(Moment.values()).map(Moment::id).toList());
  }

  public List<String> names() {
    return List.copyOf(table.keys());
  }

  public List<Optimization.HookDecision> decisions() {
    return List.copyOf(decisions);
  }

  /**
   * Why the step may not happen. A hook that fails in any way has said no. {@code facts} go to its
   * stdin.
   */
  public Optional<String> veto(Moment moment, Variant variant, Map<String, Object> facts) {
    List<String> command = table.command(moment.id());
    if (command.isEmpty()) {
      return Optional.empty();
    }
    Map<String, Object> message = new TreeMap<>(facts);
    message.put("hook", moment.id());
    message.put("variant", variant.id());
    Run run = runner.run(command, root, Json.compact(message) + "\n", LIMIT);
    String said = Keys.hiding(runner.environment()).apply(Run.tail(run.out() + run.err()));
    decisions.add(new Optimization.HookDecision(moment.id(), variant.id(), run.succeeded(), said));
    return run.succeeded()
        ? Optional.empty()
        : Optional.of(
            "the hook "
                + moment.id()
                + " said no ("
                + run.outcome()
                + ")"
                + (said.isEmpty() ? "" : ": " + said));
  }

  /** Fails unless this command may run. */
  public void allow(List<String> command, Variant variant) {
    Optional<String> veto = veto(Moment.BEFORE_COMMAND, variant, Map.of("command", command));
    if (veto.isPresent()) {
      throw DrossException.refusal("vetoed", veto.get(), "see [hooks] in " + Settings.FILE);
    }
  }
}
