/** The full-screen program, put together from its screens. */
@NullMarked
package dev.dross.tui;

import org.jspecify.annotations.NullMarked;
