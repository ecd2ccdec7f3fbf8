package dev.dross.engine.syntax.ast;

import dev.dross.engine.syntax.SyntaxTree;

/**
 * Text that the parser could not place. It may stand for anything, so nothing should rewrite it.
 */
public record Broken(SyntaxTree tree, int id) implements Expr, Item, Type, Pat {}
