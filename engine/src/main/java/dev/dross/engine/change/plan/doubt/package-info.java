/**
 * Asks of each built-in fix what a caller, a user of the program or another {@code cfg} could
 * observe. A fix with a doubt needs a person.
 */
@Internal
@NullMarked
package dev.dross.engine.change.plan.doubt;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
