package dev.dross.skelebuild.changes;

import dev.dross.engine.model.Decl;
import java.util.List;

/**
 * A hunk that holds whole items, or only lines between items.
 *
 * @param firstLine the first changed line of the new text, from 1
 * @param text from its {@code @@} line on
 */
public record ItemHunk(int firstLine, int lastLine, List<Decl> items, String text) {}
