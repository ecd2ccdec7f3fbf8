/**
 * A workspace and a policy to an {@link dev.dross.engine.loss.Assessment}: dimensions, hotspots,
 * frames, snapshots and their diffs.
 */
@NullMarked
package dev.dross.engine.loss;

import org.jspecify.annotations.NullMarked;
