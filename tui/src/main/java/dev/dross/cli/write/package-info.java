/** The commands that write documents: skelebuild, items and outline. */
@Internal
@NullMarked
package dev.dross.cli.write;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
