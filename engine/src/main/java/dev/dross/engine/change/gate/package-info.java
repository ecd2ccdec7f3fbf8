/** The builds and checks that judge a candidate. */
@Internal
@NullMarked
package dev.dross.engine.change.gate;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
