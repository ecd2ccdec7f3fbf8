/** The Review screen: candidates, their diffs, and the gates as they run. */
@NullMarked
package dev.dross.tui.review;

import org.jspecify.annotations.NullMarked;
