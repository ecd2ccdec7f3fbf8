/**
 * Typed views of a syntax tree's nodes: {@code call.receiver()}, {@code function.name()}. A view is
 * a tree and an index, so it costs one small object and copies nothing.
 *
 * <p>An accessor is {@code @Nullable} where Rust lets the part be left out. It finds the part
 * whatever comments, attributes or stray text lie before it. A required part is there in a broken
 * tree too, though it may be empty. A parent, however, may be anything.
 */
@Internal
@NullMarked
package dev.dross.engine.syntax.ast;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
