/** Chooses which parts of a long function to extract. */
@Internal
@NullMarked
package dev.dross.engine.refactor.choice;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
