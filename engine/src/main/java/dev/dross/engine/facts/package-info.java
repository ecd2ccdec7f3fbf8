/**
 * One file to its {@link dev.dross.engine.facts.FileFacts}: a pure function of the file's bytes.
 */
@NullMarked
package dev.dross.engine.facts;

import org.jspecify.annotations.NullMarked;
