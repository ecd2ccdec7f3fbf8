/** Findings as people and tools read them: the lint report and the security audit. */
@NullMarked
package dev.dross.engine.check;

import org.jspecify.annotations.NullMarked;
