package dev.dross.engine.compiler;

import dev.dross.engine.source.RepoPath;

/**
 * What rustc wrote of one crate.
 *
 * @param workspace the folder that its file names count from
 * @param mir as {@link dev.dross.engine.compiler.text.MirReader#condense} leaves it
 */
public record Dump(RepoPath workspace, RepoPath rootFile, String mir, String sizes) {}
