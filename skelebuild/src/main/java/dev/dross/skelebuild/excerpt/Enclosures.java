package dev.dross.skelebuild.excerpt;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.store.DecodedText;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Finds the blocks that a node stands in: impls, traits, modules, functions and macro calls. */
record Enclosures(SyntaxTree tree) {
  private static final Set<Kind> BRACES =
      EnumSet.of(Kind.DECLARATION_LIST, Kind.MACRO_ITEMS, Kind.BLOCK);
  private static final Set<Kind> HOLDERS =
      EnumSet.of(
          Kind.IMPL_ITEM,
          Kind.TRAIT_ITEM,
          Kind.MOD_ITEM,
          Kind.FOREIGN_MOD_ITEM,
          Kind.FUNCTION_ITEM,
          Kind.CONST_ITEM,
          Kind.STATIC_ITEM,
          Kind.MACRO_INVOCATION);

  /** Outermost first. */
  List<Piece.Enclosure> around(int node) {
    List<Piece.Enclosure> enclosures = new ArrayList<>();
    int brace = SyntaxTree.NONE;
    for (int at = tree.parent(node); at != SyntaxTree.NONE; at = tree.parent(at)) {
      if (BRACES.contains(tree.kind(at))) {
        brace = at;
      } else if (HOLDERS.contains(tree.kind(at)) && brace != SyntaxTree.NONE) {
        int holder = statement(at);
        // A macro call in round or square brackets needs its semicolon, which is a node of its own.
        int end = tree.is(tree.next(holder), ";") ? tree.end(tree.next(holder)) : tree.end(holder);
        enclosures.addFirst(
            new Piece.Enclosure(
                tree.source().indentAt(tree.start(holder))
                    + attributes(holder)
                    + text(at, tree.start(holder), tree.start(brace) + 1),
                tree.source().indentAt(tree.start(brace)) + text(at, tree.end(brace) - 1, end),
                tree.start(brace),
                place(holder)));
        brace = SyntaxTree.NONE;
      }
    }
    return List.copyOf(enclosures);
  }

  Piece.Place place(int node) {
    List<Integer> siblings =
        tree.operands(tree.parent(node)).stream()
            .filter(sibling -> !tree.is(sibling, ";"))
            .toList();
    return new Piece.Place(siblings.indexOf(node), siblings.size());
  }

  private int statement(int node) {
    return tree.kind(tree.parent(node)) == Kind.EXPRESSION_STATEMENT ? tree.parent(node) : node;
  }

  /** A header keeps its attributes, which may say when it applies, but not its docs. */
  private String attributes(int holder) {
    StringBuilder lines = new StringBuilder();
    for (int at = tree.previous(holder);
        tree.kind(at) == Kind.ATTRIBUTE_ITEM;
        at = tree.previous(at)) {
      lines.insert(
          0,
          DecodedText.plainLineEnds(tree.text(at))
              + "\n"
              + tree.source().indentAt(tree.start(holder)));
    }
    return lines.toString();
  }

  /** Part of a holder's text, with its other branches emptied. */
  private String text(int holder, int start, int end) {
    Cuts cuts = new Cuts(tree.source(), start);
    int node = holder;
    while (node < tree.after(holder)) {
      boolean other =
          tree.kind(node) == Kind.MACRO_ITEMS && tree.start(node) >= start && tree.end(node) <= end;
      if (other) {
        cuts.replace(tree.span(node), Piece.NO_BODY);
      }
      node =
          other || tree.end(node) <= start || tree.start(node) >= end ? tree.after(node) : node + 1;
    }
    return cuts.finish(end).stream().map(Piece.Part::text).collect(joining()).stripLeading();
  }
}
