/** The texts that plans and the transaction share: a file as it is, and with fixes made. */
@Internal
@NullMarked
package dev.dross.engine.change.text;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
