/** Has rustc dump the workspace's crates in the scratch copy, and caches the result. */
@Internal
@NullMarked
package dev.dross.engine.change.dump;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
