package dev.dross.engine.refactor.flatten;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.write.Indents;
import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;

/**
 * {@code loop { if let P = e { … } else { …; return } }} is a {@code while let}, and what follows
 * it.
 */
record WhileLet(SyntaxTree tree, int function, Blocks blocks) {
  Optional<Steps.Step> of(int branch) {
    int block = tree.parent(blocks.statementOf(branch));
    int loop = tree.parent(block);
    int condition = tree.child(branch, Role.CONDITION);
    int otherwise = tree.operand(tree.child(branch, Role.ALTERNATIVE));
    List<Integer> ending = Rust.statements(tree, otherwise);
    if (!tree.opensWith(loop, "loop")
        || Rust.statements(tree, block).size() != 1
        || tree.kind(condition) != Kind.LET_CONDITION
        || tree.kind(otherwise) != Kind.BLOCK
        || ending.isEmpty()) {
      return Optional.empty();
    }
    int then = tree.child(branch, Role.CONSEQUENCE);
    // Clippy would want a `for`, which drops its iterator sooner.
    String stepped = tree.text(tree.child(condition, Role.VALUE));
    if (stepped.endsWith(".next()") && !tree.text(then).contains(stepped.replace(".next()", "."))) {
      return Optional.empty();
    }
    String head =
        "while " + tree.text(condition) + " " + blocks.moved(tree.span(then), branch, loop);
    if (ending.size() == 1 && tree.is(Rust.core(tree, ending.getFirst()), "break")) {
      return Optional.of(new Steps.Step("`while let`", new Edit(tree.span(loop), head)));
    }
    int jump = Rust.core(tree, ending.getLast());
    List<Integer> body = Rust.statements(tree, tree.child(function, Role.BODY));
    if (tree.kind(jump) != Kind.RETURN_EXPRESSION
        || tree.operand(jump) == NONE
        || Rust.core(tree, body.getLast()) != loop
        || !Rust.isTail(tree, body.getLast())
        || blocks.holdsGuard(jump)
        || Rust.matches(tree.text(loop), "\\bbreak\\b")
        || Rust.matches(tree.text(otherwise), "\\bcontinue\\b")) {
      return Optional.empty();
    }
    Region rest = Region.ofStatements(tree, ending.getFirst(), ending.getLast());
    List<Edit> asTail =
        List.of(
            Edit.replace(tree.start(jump), tree.start(tree.operand(jump)), ""),
            Edit.replace(tree.end(jump), rest.code().end(), ""));
    String after =
        Indents.moved(
            tree, rest.span(), asTail, blocks.indent(ending.getFirst()), blocks.indent(loop));
    return Optional.of(
        new Steps.Step(
            "`while let`", new Edit(tree.span(loop), head + "\n\n" + blocks.indent(loop) + after)));
  }
}
