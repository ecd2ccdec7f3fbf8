/** Chooses what of a document to leave out, so that it fits a number of tokens. */
@NullMarked
package dev.dross.skelebuild.budget;

import org.jspecify.annotations.NullMarked;
