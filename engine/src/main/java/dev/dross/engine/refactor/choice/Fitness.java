package dev.dross.engine.refactor.choice;

import dev.dross.engine.compiler.text.Nesting;
import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Input;
import dev.dross.engine.refactor.scope.Input.Passing;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.write.Helper;
import java.util.List;

/**
 * How well a helper would read, apart from its name: 1 for a tidy one, and 0 for one not worth
 * having.
 */
public final class Fitness {
  private static final int MOST_PARAMETERS = 5;
  private static final int LONG_TYPE = 45;

  private Fitness() {}

  public static double of(Contract contract, Helper helper) {
    List<Input> inputs = contract.inputs().stream().filter(input -> !input.isSelf()).toList();
    String types = helper.types();
    if (inputs.size() > MOST_PARAMETERS
        || contract.outputs().size() > 2
        || Rust.matches(types, "Option<Option<|Option<\\(\\)>|ControlFlow|&&|& ?&| as ")
        || Rust.matches(contract.region().text(), "\\bunsafe\\b")
        || passesThrough(contract)) {
      return 0;
    }
    long lentScalars =
        inputs.stream()
            .filter(
                input ->
                    input.passing() == Passing.BORROWED_MUTABLY
                        && contract.subject().isCopy(input.type()))
            .count();
    long longTypes =
        Nesting.split(types.substring(1).replace(") -> ", ", "), ", ").stream()
            .filter(type -> type.replaceFirst("^\\w+: ", "").length() > LONG_TYPE)
            .count();
    return 1
        - 0.06 * Math.max(0, inputs.size() - 3)
        - 0.12 * lentScalars
        - 0.15 * longTypes
        - 0.04 * Math.max(0, helper.generics() - 1)
        - 0.01 * helper.rewrites()
        - (contract.outputs().size() == 2 ? 0.1 : 0);
  }

  /** A variable that is only declared here and handed back belongs to the caller. */
  private static boolean passesThrough(Contract contract) {
    Region region = contract.region();
    return contract.outputs().stream()
        .anyMatch(
            output ->
                output.declaration() != region.last()
                    && output.mentionsIn(region.span()).isEmpty());
  }
}
