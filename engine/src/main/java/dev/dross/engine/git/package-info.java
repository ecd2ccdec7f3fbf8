/**
 * Revisions as source trees, and the differences between texts. The only user of JGit's repository
 * API.
 */
@NullMarked
package dev.dross.engine.git;

import org.jspecify.annotations.NullMarked;
