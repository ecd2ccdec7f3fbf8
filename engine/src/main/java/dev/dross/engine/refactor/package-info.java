/**
 * The structural refactorings, one a file. Each turns a function, and what the compiler says of it,
 * into edits. None runs a program.
 */
@Internal
@NullMarked
package dev.dross.engine.refactor;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
