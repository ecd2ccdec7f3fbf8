/** The only readers of rustc's MIR and type-size dumps, whose text is not stable. */
@Internal
@NullMarked
package dev.dross.engine.compiler.text;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
