package dev.dross.engine.evidence;

import dev.dross.engine.DrossException;
import dev.dross.engine.store.Json;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what cargo's test runner, coverage tools, cargo-mutants and cargo-semver-checks write. */
public final class ToolOutput {
  private static final Pattern TESTS =
      Pattern.compile("(?m)^test result: \\w+\\. (\\d{1,9}) passed;");
  private static final Pattern HITS = Pattern.compile("DA:(\\d{1,9}),(\\d[\\d.eE+]*)(,.*)?");
  private static final Pattern SEMVER = Pattern.compile("checks: (\\d{1,9}) pass");

  private ToolOutput() {}

  /** A change that the tests caught, or missed. */
  public record Mutant(String file, int line, boolean caught) {}

  public static int passedTests(String output) {
    return sum(TESTS, output);
  }

  public static int passedSemverChecks(String output) {
    return sum(SEMVER, output);
  }

  /**
   * For each file as LCOV names it, whether each line that has code ran. {@code origin} names the
   * text in errors.
   */
  public static Map<String, Map<Integer, Boolean>> lcov(String text, String origin) {
    Map<String, Map<Integer, Boolean>> files = new TreeMap<>();
    Map<Integer, Boolean> lines = null;
    for (String line : text.lines().map(String::strip).toList()) {
      Matcher hits = HITS.matcher(line);
      if (line.startsWith("SF:")) {
        lines = files.computeIfAbsent(line.substring(3).replace('\\', '/'), _ -> new TreeMap<>());
      } else if (lines != null && hits.matches()) {
        lines.merge(
            Integer.valueOf(hits.group(1)), !hits.group(2).matches("[0.]+"), Boolean::logicalOr);
      } else if (line.startsWith("DA:")) {
        throw DrossException.input(
            "malformed", origin + " is not valid LCOV: `" + line + "`", "make it again");
      }
    }
    if (files.isEmpty()) {
      throw DrossException.input(
          "wrong_format",
          origin + " is not LCOV: it has no `SF:` line",
          "make it with: cargo llvm-cov --lcov --output-path lcov.info");
    }
    return files;
  }

  /** Those of an {@code outcomes.json} that compiled. One that hangs the tests is caught. */
  public static List<Mutant> mutants(String outcomes) {
    return Json.parse(outcomes, "cargo-mutants' outcomes")
        .path("outcomes")
        .valueStream()
        .filter(
            outcome ->
                outcome.path("scenario").has("Mutant")
                    && Set.of("CaughtMutant", "MissedMutant", "Timeout")
                        .contains(outcome.path("summary").asString("")))
        .map(
            outcome ->
                new Mutant(
                    outcome.at("/scenario/Mutant/file").asString(""),
                    outcome.at("/scenario/Mutant/span/start/line").asInt(0),
                    !outcome.path("summary").asString("").equals("MissedMutant")))
        .toList();
  }

  private static int sum(Pattern count, String output) {
    return count
        .matcher(output)
        .results()
        .mapToInt(found -> Integer.parseInt(found.group(1)))
        .sum();
  }
}
