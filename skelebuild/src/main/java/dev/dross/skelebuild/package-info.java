/** Skeleton documents: their entries, the edits to them, and the Markdown that they become. */
@NullMarked
package dev.dross.skelebuild;

import org.jspecify.annotations.NullMarked;
