/**
 * What a coding agent can ask for. Each tool translates its arguments for a use case, and pages the
 * answer.
 */
@Internal
@NullMarked
package dev.dross.serve.tools;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
