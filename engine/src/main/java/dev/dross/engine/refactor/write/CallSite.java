package dev.dross.engine.refactor.write;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Jumps.Way;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;

/** Puts a call where a region was. */
final class CallSite {
  private CallSite() {}

  static Edit replace(Contract contract, String call) {
    SyntaxTree tree = contract.tree();
    Region region = contract.region();
    boolean isUnit = contract.value().equals(Contract.UNIT);
    boolean returns = contract.jumps().way() == Way.RETURNING;
    String expression = returns ? "return " + call : call;
    if (region.isExpression() && tree.kind(region.parent()) == Kind.ELSE_CLAUSE) {
      String indent = tree.source().indentAt(region.span().start());
      String inner = indent + Indents.step(tree, contract.subject().function());
      return new Edit(
          region.span(), "{\n" + inner + expression + (isUnit ? ";" : "") + "\n" + indent + "}");
    }
    if (region.isExpression()) {
      return asValue(contract, region.first(), expression);
    }
    if (!contract.jumps().leaves().isEmpty()) {
      return new Edit(region.span(), withJump(contract, call));
    }
    if (returns && isUnit) {
      return new Edit(
          region.span(), call + ";\n" + tree.source().indentAt(region.span().start()) + "return;");
    }
    int block = region.whole();
    if (block != NONE && needsNoBraces(tree, block) && fillsBlock(region)) {
      return asValue(contract, block, expression);
    }
    if (isUnit && isBareStatement(tree, block) && fillsBlock(region)) {
      return new Edit(tree.span(tree.parent(block)), expression + ";");
    }
    if (!contract.outputs().isEmpty()) {
      return new Edit(region.span(), "let " + pattern(contract) + " = " + call + ";");
    }
    return new Edit(region.span(), isUnit || returns ? expression + ";" : expression);
  }

  /** An arm that would be too long gets braces, since rustfmt may not be there to add them. */
  private static Edit asValue(Contract contract, int value, String expression) {
    SyntaxTree tree = contract.tree();
    int arm = tree.parent(value);
    int column = tree.start(value) - tree.source().lineSpan(tree.line(value)).start();
    if (tree.kind(arm) != Kind.MATCH_ARM || column + expression.length() < Helper.WIDTH) {
      return new Edit(tree.span(value), expression + commaAfter(tree, value));
    }
    String indent = tree.source().indentAt(tree.start(arm));
    String inner = indent + Indents.step(tree, contract.subject().function());
    int last = tree.is(tree.next(value), ",") ? tree.next(value) : value;
    return new Edit(
        new Span(tree.start(value), tree.end(last)),
        "{\n" + inner + expression + "\n" + indent + "}");
  }

  /** The call, and the jump that the helper may ask for. */
  private static String withJump(Contract contract, String call) {
    SyntaxTree tree = contract.tree();
    String indent = tree.source().indentAt(contract.region().span().start());
    String inner = indent + Indents.step(tree, contract.subject().function());
    String jump = tree.text(contract.jumps().leaves().getFirst());
    String block = "{\n" + inner + jump + ";\n" + indent + "}";
    if (contract.signalsByFlag()) {
      return "if " + call + " " + block;
    }
    if (contract.subject().dialect().letElse()) {
      return "let Some(%s) = %s else %s;".formatted(pattern(contract), call, block);
    }
    String name = contract.outputs().getFirst().name();
    return String.join(
        "\n",
        "let " + pattern(contract) + " = match " + call + " {",
        inner + "Some(" + name + ") => " + name + ",",
        inner + "None => " + jump + ",",
        indent + "};");
  }

  private static boolean needsNoBraces(SyntaxTree tree, int block) {
    int parent = tree.parent(block);
    return tree.child(block, Kind.LABEL) == NONE
        && switch (tree.kind(parent)) {
          case MATCH_ARM, LET_DECLARATION -> tree.role(block) == Role.VALUE;
          case CLOSURE_EXPRESSION -> tree.child(parent, Role.RETURN_TYPE) == NONE;
          case ASSIGNMENT_EXPRESSION -> tree.role(block) == Role.RIGHT;
          default -> tree.grammarName(parent).equals("field_initializer");
        };
  }

  /** Braces that were only there to end a scope, which the helper now does. */
  private static boolean isBareStatement(SyntaxTree tree, int block) {
    return tree.kind(tree.parent(block)) == Kind.EXPRESSION_STATEMENT
        && tree.child(block, Kind.LABEL) == NONE;
  }

  /** Whether no comment or inner attribute stays behind. */
  private static boolean fillsBlock(Region region) {
    SyntaxTree tree = region.tree();
    int block = region.parent();
    return tree.source().slice(tree.start(block) + 1, region.span().start()).isBlank()
        && tree.source().slice(region.span().end(), tree.end(block) - 1).isBlank();
  }

  /** An arm that ended in a brace had no need of one. */
  private static String commaAfter(SyntaxTree tree, int value) {
    return tree.kind(tree.parent(value)) == Kind.MATCH_ARM && !tree.is(tree.next(value), ",")
        ? ","
        : "";
  }

  private static String pattern(Contract contract) {
    String names =
        contract.outputs().stream()
            .map(output -> (changesLater(contract, output) ? "mut " : "") + output.name())
            .collect(joining(", "));
    return contract.outputs().size() == 1 ? names : "(" + names + ")";
  }

  private static boolean changesLater(Contract contract, Variable output) {
    SyntaxTree tree = contract.tree();
    int end = contract.region().span().end();
    boolean isReference = contract.typeOf(output).startsWith("&");
    return tree.is(output.node() - 1, "mut")
        && !tree.is(output.node() - 2, "ref")
        && (tree.source().slice(end, tree.end(output.scope())).contains("#[cfg")
            || contract.subject().touches(output).stream()
                .anyMatch(
                    touch ->
                        touch.mutates()
                            && !(isReference && touch.dereferences())
                            && (touch.span().start() >= end
                                || !contract.subject().isOwn(touch.span()))));
  }
}
