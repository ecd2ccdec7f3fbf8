/**
 * Finds runs of statements that repeat, in time that grows with the amount of code and not with its
 * square.
 */
@Internal
@NullMarked
package dev.dross.engine.loss.copies;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
