package dev.dross.engine.loss;

import dev.dross.engine.Words;
import dev.dross.engine.facts.logic.Statements;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import java.util.List;
import java.util.stream.IntStream;

/** Functions too long to take in at once. */
public record Bloat(boolean enabled, double weight, int maxLines) implements Measure {
  public Bloat {
    if (maxLines < 1) {
      throw new IllegalArgumentException("`bloat.max_lines` must be at least 1");
    }
  }

  @Override
  public String formula() {
    return Words.format("L * ln(L / %d) for a function of L lines of logic, beyond %1$d", maxLines);
  }

  @Override
  public String advice() {
    return "Split long functions into private helpers.";
  }

  @Override
  public List<Charge> charges(Workspace workspace) {
    return Charge.bodies(workspace)
        .filter(body -> body.size() > maxLines)
        .map(this::charge)
        .toList();
  }

  double penalty(int lines) {
    return lines > maxLines ? lines * StrictMath.log((double) lines / maxLines) : 0;
  }

  private Charge charge(Decl body) {
    Statements statements = Charge.code(body).logic().statements();
    int size = statements.total();
    int[] sizes = IntStream.range(0, statements.count()).map(statements::size).toArray();
    int firstOver = body.line();
    for (int at = 0, counted = Statements.FRAME; at < sizes.length && counted <= maxLines; at++) {
      firstOver = statements.line(at);
      counted += sizes[at];
    }
    String fix =
        HeaviestPart.of(statements, sizes)
            .map(part -> "split it, starting with " + part)
            .orElse("split it");
    return Charge.of(
        body,
        penalty(size),
        Words.format("%,d lines of logic, %,d over the limit: %s", size, size - maxLines, fix),
        List.of(
            new Charge.Mark(
                firstOver, body.item().endLine(), "past " + Words.count(maxLines, "line"))));
  }
}
