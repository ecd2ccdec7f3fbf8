/** The copy of a project, in the user cache, in which everything is built. */
@Internal
@NullMarked
package dev.dross.engine.change.scratch;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
