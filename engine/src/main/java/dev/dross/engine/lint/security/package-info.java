/** The rules of the audit: defects, and the surfaces where a program meets the world outside. */
@Internal
@NullMarked
package dev.dross.engine.lint.security;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
