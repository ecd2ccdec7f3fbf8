/** Finds items by path, suffix or search, in the workspace and in its dependencies. */
@NullMarked
package dev.dross.skelebuild.items;

import org.jspecify.annotations.NullMarked;
