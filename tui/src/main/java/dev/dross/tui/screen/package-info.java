/** What all screens share: the frame around them, the current assessment, and the command line. */
@NullMarked
package dev.dross.tui.screen;

import org.jspecify.annotations.NullMarked;
