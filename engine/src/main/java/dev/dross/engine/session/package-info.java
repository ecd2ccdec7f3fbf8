/**
 * The use cases, each written once. Commands, servers and screens only translate to and from them.
 */
@Internal
@NullMarked
package dev.dross.engine.session;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
