/**
 * Which suggestions of Clippy and rustc keep behaviour. {@code LintTable} says it of each lint, and
 * {@code Vetting} applies that to one suggestion.
 */
@Internal
@NullMarked
package dev.dross.engine.change.plan.clippy;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
