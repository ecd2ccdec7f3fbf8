/** Finds an agent in the source, builds it in the scratch copy, and runs it. */
@Internal
@NullMarked
package dev.dross.engine.optimize.agent;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
