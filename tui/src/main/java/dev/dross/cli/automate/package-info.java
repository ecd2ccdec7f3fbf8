/** The commands for scripts and coding agents. */
@Internal
@NullMarked
package dev.dross.cli.automate;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
