/** The search for a better prompt. What it finds lands through {@code engine.change}. */
@Internal
@NullMarked
package dev.dross.engine.optimize;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
