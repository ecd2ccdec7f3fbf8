/** Finds regions that are the same but for their variables and a few constants. */
@Internal
@NullMarked
package dev.dross.engine.refactor.merge;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
