package dev.dross.engine.facts;

import java.util.List;

/**
 * One name that a {@code use} or {@code extern crate} brings in.
 *
 * @param scope the index of the enclosing module or function, or {@link Item#TOP}
 * @param name the name it goes by, or {@link #GLOB}
 * @param path starts with an empty segment if it names a crate outright
 */
public record Import(
    int scope, String name, List<String> path, Visibility visibility, boolean test) {
  public static final String GLOB = "*";
}
