package dev.dross.engine.refactor.choice;

import dev.dross.engine.compiler.text.Nesting;
import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Input;
import dev.dross.engine.refactor.scope.Input.Passing;
import dev.dross.engine.refactor.scope.Jumps;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.write.Helper;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.regex.Pattern;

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
    return 1
        - ofParameters(contract, inputs, types)
        - ofResult(contract)
        - 0.03 * Math.max(0, helper.generics() - 1)
        - Math.min(0.08, 0.008 * helper.rewrites())
        - (strandsDeclaration(contract) ? 0.15 : 0);
  }

  private static double ofParameters(Contract contract, List<Input> inputs, String types) {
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
    long flags = inputs.stream().filter(input -> input.type().equals("bool")).count();
    return 0.05 * Math.max(0, inputs.size() - 3)
        + 0.17 * lentScalars
        + 0.1 * longTypes
        + 0.08 * Math.max(0, flags - 1)
        + (Rust.matches(types, ": &Option<|: [\\w:]*Result<") ? 0.14 : 0);
  }

  private static double ofResult(Contract contract) {
    boolean cannotFail =
        contract.jumps().errors().isEmpty() && contract.region().text().startsWith("Ok(");
    boolean hidesJump = !contract.jumps().leaves().isEmpty() && !contract.signalsByFlag();
    boolean isNested =
        !contract.jumps().leaves().isEmpty() && contract.jumps().way() == Jumps.Way.FAILING;
    return (contract.outputs().size() == 2 ? 0.08 : 0)
        + (hidesJump ? 0.2 : 0)
        + (isNested ? 0.15 : 0)
        + (isHalfBuilt(contract) ? 0.2 : 0)
        + (cannotFail ? 0.2 : 0);
  }

  /** Whether its caller goes on to add to the value that it has begun. */
  private static boolean isHalfBuilt(Contract contract) {
    SyntaxTree tree = contract.tree();
    Region region = contract.region();
    return contract.outputs().stream()
        .filter(output -> output.declaration() != region.last())
        .anyMatch(
            output ->
                Rust.matches(
                    tree.source().slice(region.span().end(), tree.end(output.scope())),
                    "write(ln)?!\\((&mut )?NAME,|\\bNAME(\\[[^\\n]*]|\\.\\w+)? [-+|]?= |\\bNAME\\s*\\.(push|insert|extend|add|set_)"
                        .replace("NAME", Pattern.quote(output.name()))));
  }

  /** A variable that is declared just above, only for these lines, should have come along. */
  private static boolean strandsDeclaration(Contract contract) {
    SyntaxTree tree = contract.tree();
    Region region = contract.region();
    return contract.inputs().stream()
        .map(Input::variable)
        .anyMatch(
            variable ->
                tree.kind(variable.declaration()) == Kind.LET_DECLARATION
                    && tree.parent(variable.declaration()) == region.parent()
                    && tree.endLine(variable.declaration()) + 1 >= region.line()
                    && tree.line(variable.declaration()) == tree.endLine(variable.declaration())
                    && !variable.isMentionedAfter(region.span().end()));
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
