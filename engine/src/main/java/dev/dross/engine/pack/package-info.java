/** Rule packs: a team's own lints, written as tree-sitter queries in TOML files. */
@NullMarked
package dev.dross.engine.pack;

import org.jspecify.annotations.NullMarked;
