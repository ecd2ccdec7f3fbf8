/** The commands that show the loss. */
@Internal
@NullMarked
package dev.dross.cli.look;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
