/** The structural candidates that Explore and Review share, and the builds that make them. */
@Internal
@NullMarked
package dev.dross.tui.proposal;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
