/** The commands that check a project: lints, the audit, evidence and evals. */
@Internal
@NullMarked
package dev.dross.cli.check;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
