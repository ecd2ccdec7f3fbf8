/** The steps by which a function is made flatter. */
@Internal
@NullMarked
package dev.dross.engine.refactor.flatten;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
