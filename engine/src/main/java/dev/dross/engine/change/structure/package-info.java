/**
 * Plans structural refactorings: asks the compiler about the functions, and tries each rewrite on
 * it until it builds without a new warning.
 */
@Internal
@NullMarked
package dev.dross.engine.change.structure;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
