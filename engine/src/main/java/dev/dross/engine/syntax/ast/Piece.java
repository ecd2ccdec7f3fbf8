package dev.dross.engine.syntax.ast;

import dev.dross.engine.syntax.SyntaxTree;

/** Punctuation, a keyword, or any other part of a node that has no view of its own. */
public record Piece(SyntaxTree tree, int id) implements Node {}
