/** Styled text, themes and a grid of cells, and how they become escape sequences. */
@NullMarked
package dev.dross.tui.paint;

import org.jspecify.annotations.NullMarked;
