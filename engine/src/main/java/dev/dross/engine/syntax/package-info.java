/**
 * Rust text to an immutable {@link dev.dross.engine.syntax.SyntaxTree}, and highlighting. The only
 * user of tree-sitter.
 */
@NullMarked
package dev.dross.engine.syntax;

import org.jspecify.annotations.NullMarked;
