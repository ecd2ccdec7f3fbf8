/** The arguments and options that several commands share. */
@Internal
@NullMarked
package dev.dross.cli.options;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
