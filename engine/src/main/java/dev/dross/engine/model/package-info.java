/**
 * All facts to a {@link dev.dross.engine.model.Workspace}: crates, the module tree, item paths and
 * resolved calls.
 */
@NullMarked
package dev.dross.engine.model;

import org.jspecify.annotations.NullMarked;
