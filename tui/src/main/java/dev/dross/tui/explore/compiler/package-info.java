/**
 * The compiler's view in Explore: an item's source with its types, panics and drops, and the way to
 * its callers and callees.
 */
@Internal
@NullMarked
package dev.dross.tui.explore.compiler;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
