package dev.dross.engine.refactor.flatten;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.write.Indents;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Cuts and moves the blocks of one function. A block is only opened into the one around it where
 * its variables still end at the same moment.
 *
 * @param guards see {@link Steps.Knowledge}
 */
record Blocks(SyntaxTree tree, int function, Set<String> guards) {
  private static final int LEAST_LINES = 4;

  boolean holdsGuard(int node) {
    String text = compact(node);
    // An `Option` whose whole content is bound has nothing left to drop.
    String emptied =
        tree.kind(node) == Kind.LET_CONDITION
                && Rust.matches(
                    tree.text(tree.child(node, Role.PATTERN)), "^Some\\((mut )?[a-z]\\w*\\)$")
            ? compact(tree.child(node, Role.VALUE))
            : "";
    return guards.stream().anyMatch(guard -> text.contains(guard) && !guard.equals(emptied));
  }

  private String compact(int node) {
    return tree.text(node).replaceAll("\\s", "");
  }

  /** A short block, made to end in a jump. */
  Optional<String> ending(int block, String jump) {
    List<Integer> statements = Rust.statements(tree, block);
    if (statements.isEmpty() || holdsGuard(statements.getLast())) {
      return Optional.empty();
    }
    int last = statements.getLast();
    boolean isOpen = !Rust.hasSemicolon(tree, last);
    if (jump.isEmpty() ? !isOpen : isOpen && !tree.text(last).endsWith("}")) {
      return Optional.empty();
    }
    List<Edit> edits =
        jump.isEmpty()
            ? List.of(Edit.insert(tree.start(last), "return "), Edit.insert(tree.end(last), ";"))
            : List.of(
                Edit.insert(
                    Region.ofStatements(tree, last, last).span().end(),
                    "\n" + indent(last) + jump + ";"));
    return Optional.of(Indents.moved(tree, tree.span(block), edits, "", ""));
  }

  /** A block's statements, one level further out, if that changes neither a scope nor a drop. */
  Optional<String> contents(int branch, int block) {
    List<Integer> statements = Rust.statements(tree, block);
    if (lines(block) < LEAST_LINES
        || statements.isEmpty()
        || statements.stream().anyMatch(statement -> Rust.isItem(tree, statement))) {
      return Optional.empty();
    }
    int last = Rust.core(tree, statements.getLast());
    boolean isOpen = !Rust.hasSemicolon(tree, statements.getLast());
    boolean endsInBlock = tree.text(last).endsWith("}");
    boolean declares =
        statements.stream()
            .anyMatch(
                statement ->
                    tree.kind(statement) == Kind.LET_DECLARATION
                        || tree.kind(Rust.core(tree, statement)) == Kind.MACRO_INVOCATION);
    if (!Rust.isLast(tree, statementOf(branch)) && (declares || (isOpen && !endsInBlock))) {
      return Optional.empty();
    }
    int lingering =
        tree.kind(last) == Kind.IF_EXPRESSION
            ? tree.child(last, Role.CONDITION)
            : endsInBlock && tree.child(last, Role.VALUE) != NONE
                ? tree.child(last, Role.VALUE)
                : last;
    if (isOpen && holdsGuard(lingering)) {
      return Optional.empty();
    }
    Span inside = Region.ofStatements(tree, statements.getFirst(), statements.getLast()).span();
    return Optional.of("\n" + indent(branch) + moved(inside, statements.getFirst(), branch));
  }

  int statementOf(int branch) {
    return tree.kind(tree.parent(branch)) == Kind.EXPRESSION_STATEMENT
        ? tree.parent(branch)
        : branch;
  }

  String moved(Span span, int from, int to) {
    return Indents.moved(tree, span, List.of(), indent(from), indent(to));
  }

  String indent(int node) {
    return tree.source().indentAt(tree.start(node));
  }

  int lines(int block) {
    return tree.endLine(block) - tree.line(block) - 1;
  }

  /** A branch's value in braces, for a statement at this node. */
  String asBlock(int value, int node) {
    String from = indent(tree.parent(value));
    if (tree.kind(value) == Kind.BLOCK) {
      return Indents.moved(tree, tree.span(value), List.of(), from, indent(node));
    }
    String inner = indent(node) + Indents.step(tree, function);
    String inside = Indents.moved(tree, tree.span(value), List.of(), from, inner);
    return "{\n"
        + inner
        + inside
        + (Rust.diverges(tree, value) ? ";" : "")
        + "\n"
        + indent(node)
        + "}";
  }

  /** A block that only holds a jump, for an {@code if} at this node. */
  String only(String jump, int node) {
    return "{\n" + indent(node) + Indents.step(tree, function) + jump + ";\n" + indent(node) + "}";
  }
}
