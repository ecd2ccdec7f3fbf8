/**
 * Reads unified diffs as people and models write them, and finds where their hunks belong. JGit's
 * parser trusts the counts in a hunk's header, which such diffs often have wrong or leave out.
 */
@Internal
@NullMarked
package dev.dross.engine.git.patch;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
