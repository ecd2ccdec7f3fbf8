package dev.dross.cli.look;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.loss.Measure;
import dev.dross.engine.loss.Policy;
import dev.dross.tui.paint.Line;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "The numbers are those of the policy in force at PATH.",
    footer = {"  dross list", "  dross list --policy strict.json"})
@CommandEffects(prints = "dimensions")
public final class ListCommand implements Action {
  @Mixin private ScopeOptions scope = new ScopeOptions();

  record Row(Dimension name, boolean enabled, double weight, String formula, String advice) {}

  public record Listing(String schema, List<Row> dimensions) {}

  @Override
  public int run(Output output) {
    Policy policy = scope.policy(output.shell);
    List<Row> rows =
        Arrays.stream(Dimension.values())
            .map(
                dimension -> {
                  Measure measure = dimension.measure(policy);
                  return new Row(
                      dimension,
                      measure.enabled(),
                      measure.weight(),
                      measure.formula(),
                      measure.advice());
                })
            .toList();
    if (output.json) {
      output.document(new Listing("dross.dimensions/1", rows));
      return 0;
    }
    for (Row row : rows) {
      output.out.line(
          Ink.of(row.name()).of(row.name().id()),
          Ink.DIM.of(row.enabled() ? "  weight " + row.weight() : "  off"));
      Stream.of("Penalty: " + row.formula() + ".", row.advice())
          .flatMap(text -> Line.of(text).wrap(76).stream())
          .forEach(line -> output.out.line("  ", line));
      output.out.line();
    }
    output.out.line("score = exp(-weight * penalty / lines of code)");
    output.out.line("loss  = 1 - the ", policy.mean(), " mean of the scores");
    return 0;
  }
}
