package dev.dross.engine.refactor.choice;

import dev.dross.engine.compiler.text.Nesting;
import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Input;
import dev.dross.engine.refactor.scope.Input.Passing;
import dev.dross.engine.refactor.scope.Jumps;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.TypeTraits;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.refactor.write.Helper;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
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

  /** In lines. A shorter test is better joined into one condition. */
  private static final int SHORT_TEST = 10;

  private Fitness() {}

  public static double of(Contract contract, Helper helper) {
    List<Input> inputs = contract.inputs().stream().filter(input -> !input.isSelf()).toList();
    String types = helper.types();
    if (inputs.size() > MOST_PARAMETERS
        || contract.outputs().size() > 2
        || Rust.matches(types, "Option<Option<|Option<\\(\\)>|ControlFlow|&&|& ?&| as ")
        || Rust.matches(contract.region().text(), "\\bunsafe\\b")
        || StrayComments.defendTheirPlace(contract)
        || passesThrough(contract)) {
      return 0;
    }
    return 1
        - ofParameters(contract, inputs, types)
        - ofResult(contract)
        - (ClumsyTypes.areIn(types, contract) ? 0.3 : 0)
        - 0.03 * Math.max(0, helper.generics() - 1)
        - Math.min(0.08, 0.008 * helper.rewrites())
        - (helper.needsTypeArguments() ? 0.1 : 0)
        - (strandsDeclaration(contract) || leavesEmptyMatch(contract.region()) ? 0.25 : 0)
        - (StrayComments.speakOfTheirPlace(contract) ? 0.25 : 0)
        - (StrayComments.stayBehind(contract.region()) ? 0.2 : 0)
        - (StrayComments.pointOutside(contract) ? 0.42 : 0)
        - (leavesOnlyResult(contract) || isSwitchedOff(contract) ? 0.55 : 0);
  }

  private static double ofParameters(Contract contract, List<Input> inputs, String types) {
    long lentScalars =
        inputs.stream()
            .filter(
                input ->
                    input.passing() == Passing.BORROWED_MUTABLY
                        && (contract.subject().isCopy(input.type())
                            || Rust.head(input.type()).equals("Option"))
                        && !isUsedByFields(contract.tree(), input))
            .count();
    long longTypes =
        Nesting.split(types.substring(1).replace(") -> ", ", "), ", ").stream()
            .filter(type -> type.replaceFirst("^\\w+: ", "").length() > LONG_TYPE)
            .count();
    long changed = inputs.stream().filter(Input::mutated).count();
    long terse = inputs.stream().filter(input -> input.name().matches("[a-ej-mo-qt-z]")).count();
    long flags = inputs.stream().filter(input -> input.type().equals("bool")).count();
    long scalars = inputs.stream().filter(input -> TypeTraits.isScalar(input.type())).count();
    return 0.05 * Math.max(0, inputs.size() - 3)
        + 0.2 * lentScalars
        + 0.05 * Math.max(0, changed - 1)
        + (inputs.stream()
                .anyMatch(
                    input ->
                        isOutParameter(contract, input)
                            || isScratch(contract, input)
                            || pushesItsResult(contract, input))
            ? 0.3
            : 0)
        + 0.04 * terse
        + (inputs.stream().anyMatch(input -> input.name().matches("vec|this|tmp|temp|res|ret"))
            ? 0.35
            : 0)
        + (inputs.stream()
                .anyMatch(
                    input -> isOwnField(contract, input) || isLengthOfAnother(contract, input))
            ? 0.2
            : 0)
        + (inputs.stream().anyMatch(input -> input.mutated() && input.type().matches(".*<.*&.*"))
            ? 0.1
            : 0)
        + (contract.region().text().contains("&*") && Rust.matches(types, ": &(Vec<|String\\b)")
            ? 0.25
            : 0)
        + 0.1 * longTypes
        + 0.1 * Math.max(0, flags - 1)
        + (scalars >= 4 ? 0.15 : 0)
        + (Rust.matches(types, ": &Option<|: [\\w:]*Result<")
                || inputs.stream().anyMatch(input -> isEmptied(contract, input))
            ? 0.3
            : 0);
  }

  /** A struct whose fields are set is lent as any other, though it could be copied. */
  private static boolean isUsedByFields(SyntaxTree tree, Input input) {
    return input.mentions().stream()
        .allMatch(
            mention ->
                tree.kind(tree.parent(mention)) == Kind.FIELD_EXPRESSION
                    && tree.role(tree.parent(mention)) != Role.FUNCTION);
  }

  private static double ofResult(Contract contract) {
    boolean cannotFail =
        contract.jumps().errors().isEmpty()
            && Rust.matches(contract.tree().text(contract.region().last()), "^(Ok|Some)\\(")
            && !contract.region().text().contains("return");
    boolean hidesJump = !contract.jumps().leaves().isEmpty() && !contract.signalsByFlag();
    boolean isNested =
        !contract.jumps().leaves().isEmpty() && contract.jumps().way() == Jumps.Way.FAILING;
    return (contract.outputs().size() == 2 ? 0.15 : 0)
        + (hidesJump ? 0.2 : 0)
        + (contract.signalsByFlag() && contract.region().text().lines().count() < SHORT_TEST
            ? 0.15
            : 0)
        + (isNested ? 0.15 : 0)
        + (isHalfBuilt(contract) ? 0.2 : 0)
        + (cannotFail || endsInConstant(contract) ? 0.2 : 0)
        + (isAlwaysSome(contract) ? 0.12 : 0);
  }

  /** A result that is always the same belongs to the caller. */
  private static boolean endsInConstant(Contract contract) {
    Region region = contract.region();
    return contract.outputs().isEmpty()
        && Rust.isConstant(contract.tree().text(region.last()))
        && !contract.tree().is(region.last(), "Ok(())")
        && !Rust.matches(region.text(), "\\breturn (?!Err\\()");
  }

  /** Where it never gives {@code None}, the {@code Some} belongs around its call. */
  private static boolean isAlwaysSome(Contract contract) {
    String text = contract.region().text();
    return Rust.head(contract.value()).equals("Option")
        && contract.jumps().way() == Jumps.Way.FAILING
        && Rust.head(contract.result()).equals("Result")
        && Rust.matches(text, "(?m)(=> |^\\s*)Some\\(.*\\),?$")
        && !Rust.matches(text, "\\bNone\\b(?! =>)|\\.(map|ok|get|and_then)\\(");
  }

  /** Whether it ends by adding one thing to a list, where it could return that thing. */
  private static boolean pushesItsResult(Contract contract, Input input) {
    Region region = contract.region();
    return input.mentions().size() == 1
        && contract.tree().opensWith(region.last(), input.place() + ".push(");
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

  /** A variable that is made only for these lines should have come along. */
  private static boolean strandsDeclaration(Contract contract) {
    SyntaxTree tree = contract.tree();
    Region region = contract.region();
    for (Input input : contract.inputs()) {
      Variable variable = input.variable();
      int declaration = variable.declaration();
      boolean isOnlyForIt =
          tree.kind(declaration) == Kind.LET_DECLARATION
              && tree.parent(declaration) == region.parent()
              && variable
                  .mentionsIn(tree.span(region.parent()))
                  .equals(variable.mentionsIn(region.span()));
      boolean isJustAbove =
          tree.endLine(declaration) + 2 >= region.line()
              && tree.line(declaration) == tree.endLine(declaration);
      if (isOnlyForIt && (isJustAbove || input.passing() == Passing.BORROWED_MUTABLY)) {
        return true;
      }
    }
    return false;
  }

  /** {@code let x = helper()?; Ok(x)} should have been the call alone. */
  private static boolean leavesOnlyResult(Contract contract) {
    SyntaxTree tree = contract.tree();
    Region region = contract.region();
    return contract.outputs().size() == 1
        && Rust.matches(
            tree.source().slice(region.span().end(), tree.end(region.parent())),
            "^\\s*(Ok\\(|Some\\(|[\\w.]+ = )?"
                + Pattern.quote(contract.outputs().getFirst().name())
                + "[);]?\\s*}$");
  }

  /**
   * A parameter that only switches the whole helper off belongs in an {@code if} around its call.
   */
  private static boolean isSwitchedOff(Contract contract) {
    SyntaxTree tree = contract.tree();
    int branch = Rust.core(tree, contract.region().last());
    return contract.region().first() == contract.region().last()
        && tree.kind(branch) == Kind.IF_EXPRESSION
        && Rust.matches(
            tree.text(tree.child(branch, Role.ALTERNATIVE)), "^(else\\s*\\{\\s*None\\s*})?$")
        && tree.kind(tree.child(branch, Role.CONDITION)) == Kind.IDENTIFIER;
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

  /** Where one arm does all the work, its {@code match} should go with it. */
  private static boolean leavesEmptyMatch(Region region) {
    SyntaxTree tree = region.tree();
    int arm = tree.parent(region.whole());
    return tree.kind(arm) == Kind.MATCH_ARM
        && tree.operands(tree.parent(arm)).stream()
            .filter(other -> other != arm)
            .allMatch(
                other ->
                    Rust.matches(
                        tree.text(tree.child(other, Role.VALUE)),
                        "^(\\{}|\\(\\)|unreachable!\\(\\))$"));
  }

  /**
   * Whether it fills a variable that nothing has used before, or only sets one, where it could
   * return a value.
   */
  private static boolean isOutParameter(Contract contract, Input input) {
    SyntaxTree tree = contract.tree();
    Variable variable = input.variable();
    boolean isFresh =
        tree.parent(variable.declaration()) == contract.region().parent()
            && variable.mentionsIn(new Span(0, contract.region().span().start())).isEmpty();
    boolean isOnlySet =
        input.field().isEmpty()
            && input.mentions().stream()
                .allMatch(
                    mention ->
                        tree.role(mention) == Role.LEFT
                            && tree.kind(tree.parent(mention)) == Kind.ASSIGNMENT_EXPRESSION);
    return input.passing() == Passing.BORROWED_MUTABLY && (isFresh || isOnlySet);
  }

  /** What is only taken out of an {@code Option} should be passed without it. */
  private static boolean isEmptied(Contract contract, Input input) {
    return input.mentions().size() == 1
        && contract.region().text().contains(input.place() + ".take()");
  }

  private static boolean isLengthOfAnother(Contract contract, Input input) {
    SyntaxTree tree = contract.tree();
    int value = tree.child(input.variable().declaration(), Role.VALUE);
    return contract.inputs().stream().anyMatch(other -> tree.is(value, other.name() + ".len()"));
  }

  /** A method has no need to be handed a field of its own. */
  private static boolean isOwnField(Contract contract, Input input) {
    SyntaxTree tree = contract.tree();
    return contract.inputs().stream().anyMatch(Input::isSelf)
        && tree.kind(input.variable().declaration()) == Kind.LET_DECLARATION
        && Rust.matches(
            tree.text(tree.child(input.variable().declaration(), Role.VALUE)), "^&?self\\.\\w+$");
  }

  /** Whether it changes a variable that its caller declares and never looks at again. */
  private static boolean isScratch(Contract contract, Input input) {
    Variable variable = input.variable();
    return input.passing() == Passing.BORROWED_MUTABLY
        && contract.subject().isCopy(input.type())
        && contract.tree().parent(variable.declaration()) == contract.region().parent()
        && !variable.isMentionedAfter(contract.region().span().end());
  }
}
