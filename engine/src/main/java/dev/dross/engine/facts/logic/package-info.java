/**
 * What a function does, whatever its layout: its statements with their sizes and hashes, and the
 * flags that it changes.
 */
@Internal
@NullMarked
package dev.dross.engine.facts.logic;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
