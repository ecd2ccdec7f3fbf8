/**
 * What a rule is, and its levels and findings; the rules themselves are in the subpackages. A rule
 * sees one file; what it cannot know there, it states as a condition.
 */
@NullMarked
package dev.dross.engine.lint;

import org.jspecify.annotations.NullMarked;
