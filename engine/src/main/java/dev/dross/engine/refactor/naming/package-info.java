/** Finds a name that says what a helper does. */
@Internal
@NullMarked
package dev.dross.engine.refactor.naming;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
