/** The commands that set dross up. */
@Internal
@NullMarked
package dev.dross.cli.setup;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
