/**
 * How well code is tested: the saved record, the readers of the tools' output, and what still holds
 * after an edit.
 */
@NullMarked
package dev.dross.engine.evidence;

import org.jspecify.annotations.NullMarked;
