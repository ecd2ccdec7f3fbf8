/** The rules whose findings carry a fix, one a file. */
@Internal
@NullMarked
package dev.dross.engine.lint.recipes;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
