/**
 * Views of what the other packages record, for a person or an agent who wants to know what to do
 * next.
 */
@NullMarked
package dev.dross.engine.brief;

import org.jspecify.annotations.NullMarked;
