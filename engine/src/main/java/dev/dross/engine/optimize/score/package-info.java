/** Datasets, and the scorers that compare an output with a sample. */
@Internal
@NullMarked
package dev.dross.engine.optimize.score;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
