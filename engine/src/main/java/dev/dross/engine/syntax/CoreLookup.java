package dev.dross.engine.syntax;

import dev.dross.engine.Internal;
import io.github.treesitter.jtreesitter.NativeLibraryLookup;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.util.Optional;

/**
 * Hands the {@link Core} to jtreesitter, which ships no native code. It is public only so that
 * {@link java.util.ServiceLoader} can make it.
 */
@Internal
public final class CoreLookup implements NativeLibraryLookup {
  @Override
  public SymbolLookup get(Arena arena) {
    return name ->
        name.equals("ts_query_cursor_exec")
            ? Optional.of(QueryDeadline.timedExec())
            : Core.symbols().find(name);
  }
}
