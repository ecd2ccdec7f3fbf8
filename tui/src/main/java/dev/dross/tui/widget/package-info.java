/** The parts that screens are made of. */
@NullMarked
package dev.dross.tui.widget;

import org.jspecify.annotations.NullMarked;
