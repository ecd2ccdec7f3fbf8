/** Cuts items out of their files, in the author's own text, and joins the pieces into Markdown. */
@NullMarked
package dev.dross.skelebuild.excerpt;

import org.jspecify.annotations.NullMarked;
