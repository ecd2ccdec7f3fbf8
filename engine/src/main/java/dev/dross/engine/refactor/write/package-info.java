/** Writes a helper and its call as the author would have. */
@Internal
@NullMarked
package dev.dross.engine.refactor.write;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
