/** The list of all commands and kinds of JSON, and how a command is parsed. */
@Internal
@NullMarked
package dev.dross.cli.catalogue;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
