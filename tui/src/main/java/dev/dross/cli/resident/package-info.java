/**
 * A process that stays for a while after a few {@code skelebuild} commands, and runs the next ones
 * without starting up again. No command needs it.
 */
@Internal
@NullMarked
package dev.dross.cli.resident;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
