/** The commands that plan, land and undo fixes. */
@Internal
@NullMarked
package dev.dross.cli.change;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
