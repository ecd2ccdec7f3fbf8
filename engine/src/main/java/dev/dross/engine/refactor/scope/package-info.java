/**
 * What a piece of a function needs and gives: its variables, its jumps, and the values that it
 * drops.
 */
@Internal
@NullMarked
package dev.dross.engine.refactor.scope;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
