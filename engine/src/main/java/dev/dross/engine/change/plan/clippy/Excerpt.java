package dev.dross.engine.change.plan.clippy;

import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.ItemList;
import dev.dross.engine.syntax.ast.MacroCall;
import dev.dross.engine.syntax.ast.Node;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stretch of a parsed file. */
record Excerpt(SyntaxTree tree, Span span) {
  static Excerpt of(Node node) {
    return new Excerpt(node.tree(), node.span());
  }

  String text() {
    return tree.source().slice(span);
  }

  /** The nodes that lie wholly in it, outer ones first. */
  Stream<Node> nodes() {
    return cover().descendants().filter(node -> span.contains(node.span()));
  }

  List<String> tokens() {
    return nodes().filter(node -> tree.isLeaf(node.id())).map(Node::text).toList();
  }

  /** The names that it calls, also in a macro's arguments, which are not parsed. */
  Stream<String> calls() {
    return nodes()
        .filter(node -> node.kind().isName() && isCalled(node))
        .map(Node::text)
        .filter(name -> !Character.isUpperCase(name.charAt(0)));
  }

  /** The nodes that hold all of it, inner ones first. */
  Stream<Node> around() {
    return cover().ancestors();
  }

  /** The function that it is in, or else the item. Between items, it is its own. */
  Excerpt owner() {
    return around()
        .filter(Item.Function.class::isInstance)
        .findFirst()
        .or(
            () ->
                around()
                    .filter(node -> node instanceof Item && !(node instanceof Item.Mod))
                    .findFirst())
        .map(Excerpt::of)
        .orElse(this);
  }

  /** Whether it is among a macro's arguments, where there are only tokens to go by. */
  boolean isUnparsed() {
    return around().anyMatch(MacroCall.Tokens.class::isInstance);
  }

  private Node cover() {
    return Node.at(tree, span.start())
        .ancestors()
        .filter(node -> node.span().contains(span))
        .findFirst()
        .orElseGet(() -> ItemList.of(tree));
  }

  private static boolean isCalled(Node name) {
    Node next = name.following();
    return next != null
        && (next.startsWith("(") || (next.is("::") && startsArguments(next.following())));
  }

  private static boolean startsArguments(@Nullable Node node) {
    return node != null && node.startsWith("<");
  }
}
