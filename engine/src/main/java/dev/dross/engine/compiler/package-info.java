/**
 * What rustc says about the code, as plain records: function bodies, exact calls and layouts.
 * {@code Compiled} is the way in. Nothing here runs a program.
 */
@Internal
@NullMarked
package dev.dross.engine.compiler;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
