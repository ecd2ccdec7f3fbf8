/** Which files belong to a project, and their text. */
@NullMarked
package dev.dross.engine.source;

import org.jspecify.annotations.NullMarked;
