/**
 * The Explore screen: the flamegraph or table, with the source and the reasons for the selection.
 */
@NullMarked
package dev.dross.tui.explore;

import org.jspecify.annotations.NullMarked;
