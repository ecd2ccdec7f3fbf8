/**
 * The rules that point at a likely slip, or at what a team may not want to ship. None has a fix.
 */
@Internal
@NullMarked
package dev.dross.engine.lint.correctness;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
