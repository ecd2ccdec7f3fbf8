/**
 * Candidates and plans, the gates that they must pass, and the one transaction that writes source
 * files.
 */
@NullMarked
package dev.dross.engine.change;

import org.jspecify.annotations.NullMarked;
