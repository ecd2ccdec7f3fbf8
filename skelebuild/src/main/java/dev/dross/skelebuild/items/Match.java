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
 * @param interpreted the path with {@code crate} put first, if only that matched
 */
public record Match(
    Codebase codebase,
    String path,
    List<Decl> decls,
    RepoPath home,
    Optional<String> interpreted) {}
