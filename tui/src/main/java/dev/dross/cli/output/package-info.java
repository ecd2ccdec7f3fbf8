/** The two output streams: text, colour, JSON and progress. */
@Internal
@NullMarked
package dev.dross.cli.output;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
