/**
 * Reads the MIR of a function as rustc first builds it, before any pass has changed it: the type of
 * each variable, and each read, write, move and drop with its place in the source.
 */
@Internal
@NullMarked
package dev.dross.engine.compiler.built;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
