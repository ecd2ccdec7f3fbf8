/** The commands that register, run and optimize an agent. */
@Internal
@NullMarked
package dev.dross.cli.optimize;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
