/**
 * Files that dross reads and keeps besides source: text decoding, JSON and TOML, atomic writes and
 * the user cache.
 */
@NullMarked
package dev.dross.engine.store;

import org.jspecify.annotations.NullMarked;
