package dev.dross.engine.loss;

import dev.dross.engine.Words;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import java.util.BitSet;
import java.util.List;

/** Functions too long to take in at once. */
public record Bloat(boolean enabled, double weight, int maxLines) implements Measure {
  public Bloat {
    if (maxLines < 1) {
      throw new IllegalArgumentException("`bloat.max_lines` must be at least 1");
    }
  }

  @Override
  public String formula() {
    return Words.format("L * ln(L / %d) for a function of L code lines, beyond %1$d", maxLines);
  }

  @Override
  public String advice() {
    return "Split long functions into private helpers.";
  }

  @Override
  public List<Charge> charges(Workspace workspace) {
    return Charge.functions(workspace)
        .filter(function -> function.function().outline().lines() > maxLines)
        .map(this::charge)
        .toList();
  }

  double penalty(int lines) {
    return lines > maxLines ? lines * StrictMath.log((double) lines / maxLines) : 0;
  }

  private Charge charge(Decl function) {
    int lines = function.function().outline().lines();
    BitSet code = function.file().facts().codeLines();
    int firstOver = function.line();
    for (int counted = 0; counted < maxLines; counted++) {
      firstOver = Math.max(firstOver, code.nextSetBit(firstOver + 1));
    }
    return Charge.of(
        function,
        penalty(lines),
        Words.format("%,d lines, %,d over the limit: split it", lines, lines - maxLines),
        List.of(
            new Charge.Mark(
                firstOver, function.item().endLine(), "past " + Words.count(maxLines, "line"))));
  }
}
