/** Runs cargo, rustfmt and other programs under time limits, and reads what they report. */
@NullMarked
package dev.dross.engine.cargo;

import org.jspecify.annotations.NullMarked;
