package dev.dross.engine.refactor;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.change.Candidate;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * Many examples of one extraction each, built and run together. The lines to extract lie between
 * {@code //<} and {@code //>}, and each example has a {@code run} that prints.
 */
final class Traps {
  private final List<Trap> traps = new ArrayList<>();
  private final StringBuilder text = new StringBuilder(RandomFunction.PRELUDE);
  private final List<Candidate.Helper> parts = new ArrayList<>();

  private record Trap(String title, String module, boolean isDeclined, List<String> words) {}

  /** The result must hold each of {@code code}, however it is wrapped, and print the same. */
  void extracts(String title, String example, String... code) {
    add(new Trap(title, "trap" + traps.size(), false, List.of(code)), example);
  }

  void declines(String title, String example, String reason) {
    add(new Trap(title, "trap" + traps.size(), true, List.of(reason)), example);
  }

  private void add(Trap trap, String example) {
    traps.add(trap);
    text.append("mod ")
        .append(trap.module())
        .append(" {\n#[allow(unused_imports)]\nuse super::*;\n");
    String[] pieces = example.split("(?m)^ *//[<>]\n", 3);
    text.append(pieces[0]);
    int line = lines() + 1;
    text.append(pieces[1]);
    parts.add(new Candidate.Helper("part_of_" + trap.module(), line, lines()));
    text.append(pieces[2]).append("}\n");
  }

  private int lines() {
    return (int) text.chars().filter(letter -> letter == '\n').count();
  }

  Stream<DynamicTest> run(Path folder, String edition) {
    String before =
        traps.stream()
            .map(
                trap -> "println!(\"== %s\"); %s::run();\n".formatted(trap.module(), trap.module()))
            .collect(joining("", text + "fn main() {\n", "}\n"));
    Program program = Program.of(folder, edition, "", before);
    Map<String, String> expected = program.output(before);
    Program.Refactored after = program.extract(parts);
    Map<String, String> actual = program.output(after.text());
    return traps.stream()
        .map(
            trap ->
                DynamicTest.dynamicTest(
                    trap.title(),
                    () -> {
                      String reasons =
                          after.refusals().entrySet().stream()
                              .filter(refusal -> refusal.getKey().contains(trap.module() + "::"))
                              .map(Map.Entry::getValue)
                              .collect(joining());
                      String module =
                          after.text()
                              .split("mod " + trap.module() + " ", 2)[1]
                              .split("\nmod trap|\nfn main", 2)[0];
                      assertThat(
                              trap.isDeclined()
                                  ? reasons
                                  : module
                                      .replace("_of_" + trap.module(), "")
                                      .replaceAll("\\s+", " "))
                          .as("%s%n%s", reasons, module)
                          .contains(trap.words());
                      assertThat(actual.get(trap.module())).isEqualTo(expected.get(trap.module()));
                    }));
  }
}
