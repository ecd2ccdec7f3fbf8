package dev.dross.cli.catalogue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/**
 * Finds the options that do nothing beside the others. They were once accepted, so they only get a
 * warning.
 */
final class IdleFlags {
  private static final List<String> BUILD = List.of("--features", "--all-features", "--timeout");
  private static final List<String> COMPILING = List.of("--exact", "--clippy", "--structural");

  /** In a command, {@code idle} do nothing together with any of {@code beside}. */
  private record Clash(String command, List<String> idle, List<String> beside) {}

  private static final List<Clash> CLASHES =
      List.of(
          new Clash("heatmap", List.of("--tree", "--summary", "--folded"), List.of("--json")),
          new Clash("heatmap", List.of("--top", "--dimension"), List.of("--summary")),
          new Clash("heatmap", List.of("--sock"), List.of("--exact")),
          new Clash("analyze", List.of("--sock"), List.of("--exact")),
          new Clash("diff", List.of("--format"), List.of("--json")),
          new Clash(
              "lint",
              List.of("--clippy", "--from", "--since", "--format", "--message-format"),
              List.of("--list", "--explain")),
          new Clash("review", List.of("--theme"), List.of("--stage", "--skip", "--unstage")));

  private IdleFlags() {}

  static List<String> in(String command, CommandLine parser) {
    ParseResult parsed = parser.getParseResult();
    Predicate<String> isGiven = parsed::hasMatchedOption;
    List<String> warnings = new ArrayList<>();
    BiConsumer<List<String>, String> warn =
        (flags, why) ->
            flags.stream()
                .filter(isGiven)
                .forEach(flag -> warnings.add(flag + " has no effect " + why));
    List<String> switches =
        COMPILING.stream().filter(parser.getCommandSpec().optionsMap()::containsKey).toList();
    if (command.matches("analyze|heatmap|calls|lint|plan")
        && switches.stream().noneMatch(isGiven)) {
      warn.accept(BUILD, "without " + String.join(" or ", switches));
    }
    if (command.equals("plan")) {
      warn.accept(
          List.of("--test", "--eval-spec", "--deny-warnings"), "on a plan; give it to apply-plan");
    }
    for (Clash clash : CLASHES) {
      clash.beside().stream()
          .filter(other -> clash.command().equals(command) && isGiven.test(other))
          .findFirst()
          .ifPresent(other -> warn.accept(clash.idle(), "with " + other));
    }
    boolean ofSnapshots =
        command.equals("diff")
            ? !isGiven.test("--git")
            : command.equals("trend")
                && parsed.matchedPositionals().stream()
                    .flatMap(path -> path.stringValues().stream())
                    .anyMatch(name -> name.endsWith(".json"));
    if (ofSnapshots) {
      warn.accept(
          List.of("--policy", "--no-cache", "--commits"), "on snapshots, which are scored already");
    }
    return warnings;
  }
}
