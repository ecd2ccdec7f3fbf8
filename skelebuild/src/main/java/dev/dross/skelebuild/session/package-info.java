/**
 * The use cases of documents and items, each written once, as {@code engine.session} has the
 * others.
 */
@Internal
@NullMarked
package dev.dross.skelebuild.session;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
