package dev.dross.engine.model;

import dev.dross.engine.Internal;
import dev.dross.engine.facts.FileFacts;
import java.util.Optional;

/**
 * Code that is compiled into a module, and is not among the workspace's declarations there.
 *
 * @param facts those of an excluded file, or of one that has its place in another module; empty if
 *     the file is missing, or is made at build time
 */
@Internal
public record OutOfSight(Decl module, Optional<FileFacts> facts) {}
