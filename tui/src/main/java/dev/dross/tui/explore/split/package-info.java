/**
 * Splitting in Explore: proposing, choosing lines, and showing what would move and what would go.
 */
@Internal
@NullMarked
package dev.dross.tui.explore.split;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
