package dev.dross.engine.change.plan.clippy;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.ast.MacroCall;
import dev.dross.engine.syntax.ast.Node;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tells the standard macros, which treat their arguments as plain code, from all others. */
final class Macros {
  /** Not {@code dbg!} or {@code stringify!}, which print their source text. */
  private static final Set<String> STANDARD =
      NameList.of(
          """
          assert assert_eq assert_ne debug_assert debug_assert_eq debug_assert_ne eprint eprintln
          format format_args matches panic print println todo unimplemented unreachable vec write
          writeln
          """);

  private Macros() {}

  /** The names of the other macros that this code calls. */
  static Stream<Node> unknownIn(Excerpt code, Codebase codebase) {
    return code.nodes().filter(Macros::isCalled).filter(name -> !isStandard(name, codebase));
  }

  /** The name of another macro whose arguments hold this code. */
  static Optional<String> unknownAround(Excerpt code, Codebase codebase) {
    SyntaxTree tree = code.tree();
    return code.around()
        .filter(MacroCall.Tokens.class::isInstance)
        .filter(tokens -> tokens.isPrecededBy("!"))
        .map(tokens -> tree.previousLeaf(tree.previous(tokens.id())))
        .filter(name -> name != SyntaxTree.NONE)
        .map(name -> Node.of(tree, name))
        .filter(name -> isCalled(name) && !isStandard(name, codebase))
        .map(Node::text)
        .findFirst();
  }

  /**
   * Whether this code is in the condition of an {@code assert!} that has only that for a message.
   */
  static boolean isInAssertWithoutMessage(Excerpt code) {
    return code.around()
        .anyMatch(
            around ->
                around instanceof MacroCall call
                    && call.path().text().matches("(\\w+::)*(debug_)?assert")
                    && call.children().getLast().children().stream()
                        .noneMatch(part -> part.kind().isString() && part.isPrecededBy(",")));
  }

  /** The tokens after a macro's name and its {@code !}. */
  static Optional<Node> arguments(Node name) {
    return Optional.ofNullable(name.following())
        .map(Node::following)
        .filter(node -> node.startsWith("(") || node.startsWith("[") || node.startsWith("{"));
  }

  private static boolean isCalled(Node name) {
    return name.kind() == Kind.IDENTIFIER && name.isFollowedBy("!") && arguments(name).isPresent();
  }

  private static boolean isStandard(Node name, Codebase codebase) {
    return STANDARD.contains(name.text())
        && codebase.macros().stream().noneMatch(own -> Parts.name(own).equals(name.text()));
  }
}
