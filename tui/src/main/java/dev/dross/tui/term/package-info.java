/** The real terminal: raw mode, signals, and bytes decoded into events. */
@NullMarked
package dev.dross.tui.term;

import org.jspecify.annotations.NullMarked;
