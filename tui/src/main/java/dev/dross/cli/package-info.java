/** The commands. Each parses its arguments, calls the engine and prints. */
@NullMarked
package dev.dross.cli;

import org.jspecify.annotations.NullMarked;
