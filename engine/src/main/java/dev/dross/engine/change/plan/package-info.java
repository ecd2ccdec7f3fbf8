/** Where candidates come from: findings, Clippy's suggestions, patches and advice. */
@Internal
@NullMarked
package dev.dross.engine.change.plan;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
