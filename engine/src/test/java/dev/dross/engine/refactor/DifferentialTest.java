package dev.dross.engine.refactor;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.change.Candidate;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Extracts every run of statements of random functions, each from a copy of its own, and compares
 * what the copies print before and after. {@code -Ddross.extractions=2000} runs it for longer.
 */
class DifferentialTest {
  private static final List<String> EDITIONS = List.of("2021", "2024", "2018");
  private static final int WHOLE_FUNCTIONS = 40;

  @TempDir Path temp;

  @Test
  void noExtractionChangesWhatAProgramPrints() {
    int wanted = Integer.getInteger("dross.extractions", 150);
    int extracted = 0;
    int tried = 0;
    for (int round = Integer.getInteger("dross.seed", 0); extracted < wanted; round++) {
      Copies copies = new Copies();
      copies.add(RandomFunction.of(round));
      extracted += compare(copies, round);
      tried += copies.parts.size();
    }
    System.out.println(extracted + " of " + tried + " regions were extracted");
    assertThat(extracted).as("of %d regions", tried).isGreaterThan(tried / 5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2021", "2024"})
  void norDoesAnyCandidateOfAPlan(String edition) {
    Copies all = new Copies();
    int first = Integer.getInteger("dross.seed", 0) * WHOLE_FUNCTIONS;
    for (int seed = first; seed < first + WHOLE_FUNCTIONS; seed++) {
      all.add(RandomFunction.nested(seed), 1, 1);
    }
    String before = all.program();
    assertThat(Program.of(temp, edition, "", before).restructured(before).rewrites())
        .hasSizeGreaterThan(WHOLE_FUNCTIONS / 8);
  }

  private int compare(Copies copies, int round) {
    String before = copies.program();
    Program program =
        Program.of(
            temp.resolve("round" + round), EDITIONS.get(round % EDITIONS.size()), "", before);
    Map<String, String> expected = program.output(before);
    Program.Refactored after = program.extract(copies.parts);
    Map<String, String> actual = program.output(after.text());
    for (Rewrite rewrite : after.rewrites()) {
      String name = rewrite.item().name();
      assertThat(actual.get(name))
          .as(() -> "round " + round + ":\n" + functionIn(after.text(), name))
          .isNotEmpty()
          .isEqualTo(expected.get(name));
    }
    return after.rewrites().size();
  }

  /** With its helper. */
  private static String functionIn(String program, String name) {
    return program.substring(program.indexOf("fn " + name + "(")).split("\nfn copy_", 2)[0];
  }

  /** A program with a copy of each function for each of its regions. */
  private static final class Copies {
    private final StringBuilder text = new StringBuilder(RandomFunction.PRELUDE);
    private final List<Candidate.Helper> parts = new ArrayList<>();

    void add(String function) {
      SyntaxTree tree = SyntaxTree.parse(SourceText.of(function));
      for (int block = 0; block < tree.size(); block++) {
        boolean isSpread = tree.kind(block) == Kind.BLOCK && tree.line(block) < tree.endLine(block);
        List<Integer> statements = isSpread ? Rust.statements(tree, block) : List.of();
        for (int from = 0; from < statements.size(); from++) {
          for (int to = from; to < statements.size(); to++) {
            add(function, tree.line(statements.get(from)), tree.endLine(statements.get(to)));
          }
        }
      }
    }

    private void add(String function, int line, int endLine) {
      int above = (int) text.chars().filter(letter -> letter == '\n').count();
      text.append(function.replace("NAME", "copy_" + parts.size()));
      parts.add(new Candidate.Helper("part_" + parts.size(), above + line, above + endLine));
    }

    String program() {
      return IntStream.range(0, parts.size())
          .mapToObj(at -> "    run(\"copy_%d\", copy_%d);\n".formatted(at, at))
          .collect(
              joining(
                  "",
                  text
                      + """
          fn run(name: &str, copy: fn(i32, Loud) -> Result<i32, Failure>) {
              println!("== {}", name);
              (0..12).for_each(|n| println!("{:?}", copy(n, Loud(n / 2))));
          }
          fn main() {
          """,
                  "}\n"));
    }
  }
}
