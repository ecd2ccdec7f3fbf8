package dev.dross.skelebuild.items;

import dev.dross.engine.source.RepoPath;

/**
 * A target as typed.
 *
 * @param folder where {@code crate} is meant, from the root; it may lie outside
 * @param strict whether a first segment that names no crate is an error, not a slip for {@code
 *     crate}
 */
public record Query(String path, RepoPath folder, boolean strict) {}
