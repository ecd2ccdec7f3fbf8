/** Cuts a file's diff into stretches that each show the items which they touch, whole and once. */
@NullMarked
package dev.dross.skelebuild.changes;

import org.jspecify.annotations.NullMarked;
