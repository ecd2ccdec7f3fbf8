package dev.dross.engine.optimize;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.optimize.agent.Trace;
import dev.dross.engine.optimize.llm.Model;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/**
 * Counts calls against a budget, and keeps each one's result, so that a run that is started again
 * does not pay twice.
 */
public final class Meter {
  private final Budget budget;
  private final Consumer<String> progress;
  private final Optional<Path> file;
  private final Map<String, JsonNode> receipts = new HashMap<>();
  private final Set<String> seen = new HashSet<>();
  private final long start = System.nanoTime();
  private double share = 1;
  private String doing = "";
  private int agentCalls;
  private int modelCalls;
  private int reused;

  /** {@code reusedCalls} were paid for by a run that did not end. */
  public record Spent(int agentCalls, int modelCalls, int reusedCalls, double seconds) {}

  /** No more calls may be made. */
  static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** The receipts are kept in {@code file}, a line each. */
  public Meter(Budget budget, Optional<Path> file, Consumer<String> progress) {
    this.budget = budget;
    this.file = file;
    this.progress = progress;
    // A line that was cut off by a crash is no receipt, and its call is made again.
    file.filter(Files::exists).stream()
        .flatMap(path -> DecodedText.read(path, "receipts").text().lines())
        .flatMap(line -> Json.oneValue(line).stream())
        .forEach(receipt -> receipts.put(receipt.path("key").asString(""), receipt.path("result")));
  }

  /** One without a limit or a memory. */
  public static Meter unlimited() {
    return new Meter(
        new Budget(0, Integer.MAX_VALUE, Duration.ofDays(365)), Optional.empty(), _ -> {});
  }

  public Model metering(Model model, String label) {
    return (instruction, message) ->
        once(
            List.of(label, instruction, message),
            Model.Reply.class,
            () -> model.ask(instruction, message),
            () -> modelCalls++);
  }

  public Spent spent() {
    return new Spent(agentCalls, modelCalls, reused, elapsed().toMillis() / 1000.0);
  }

  Budget budget() {
    return budget;
  }

  /** Lets calls go on until this share of the budget is gone. */
  void allow(double part) {
    share = part;
  }

  void announce(String what) {
    doing = what;
    report();
  }

  Trace trace(List<Object> identity, Supplier<Trace> run) {
    return once(identity, Trace.class, run, () -> agentCalls++);
  }

  private <T> T once(List<Object> identity, Class<T> type, Supplier<T> call, Runnable count) {
    String key = ContentHash.of(Json.compact(identity).getBytes(UTF_8));
    JsonNode receipt = receipts.get(key);
    if (receipt != null) {
      reused += seen.add(key) ? 1 : 0;
      return Json.read(Json.compact(receipt), type, file.map(Path::toString).orElse("a receipt"));
    }
    if (agentCalls + modelCalls >= share * budget.calls()
        || elapsed().toMillis() >= share * budget.time().toMillis()) {
      throw new Exhausted();
    }
    T result = call.get();
    count.run();
    seen.add(key);
    receipts.put(key, Json.parse(Json.compact(result), "a receipt"));
    file.ifPresent(path -> append(path, Json.compact(Map.of("key", key, "result", result))));
    report();
    return result;
  }

  private void report() {
    progress.accept(
        Words.format(
            "%s; %,d of %,d calls, %,d of %,d s",
            doing,
            agentCalls + modelCalls,
            budget.calls(),
            elapsed().toSeconds(),
            budget.time().toSeconds()));
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  private static void append(Path path, String line) {
    try {
      Files.writeString(path, "\n" + line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw DrossException.io("write " + path, e);
    }
  }
}
