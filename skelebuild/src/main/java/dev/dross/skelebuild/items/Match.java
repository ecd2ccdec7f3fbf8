package dev.dross.skelebuild.items;

import dev.dross.engine.model.Decl;
import dev.dross.engine.source.RepoPath;
import java.util.List;
import java.util.Optional;

/**
 * What a target names.
 *
 * @param decls several where {@code cfg} gives alternatives
 * @param home what to ask with to find it again: a folder outside the root, or else the root
 * @param interpreted what was taken instead of the path as typed, such as the same under {@code
 *     crate}
 */
public record Match(
    Codebase codebase,
    String path,
    List<Decl> decls,
    RepoPath home,
    Optional<String> interpreted) {}
