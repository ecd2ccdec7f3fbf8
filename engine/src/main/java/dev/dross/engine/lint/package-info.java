/**
 * The rules, one a file, and their findings. A rule sees one file; what it cannot know there, it
 * states as a condition.
 */
@NullMarked
package dev.dross.engine.lint;

import org.jspecify.annotations.NullMarked;
