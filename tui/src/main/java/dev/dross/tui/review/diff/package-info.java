/** A candidate's diff on screen, with changed words marked and moved code folded. */
@Internal
@NullMarked
package dev.dross.tui.review.diff;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
