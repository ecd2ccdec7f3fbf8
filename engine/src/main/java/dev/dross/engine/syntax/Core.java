package dev.dross.engine.syntax;

import java.lang.foreign.SymbolLookup;
import java.util.Optional;

/**
 * The tree-sitter core and grammar in use: the one that the build optimised, or else the prebuilt
 * one.
 */
public final class Core {
  private Core() {}

  /** Loaded on first use. */
  private static final class Loaded {
    static final Optional<SymbolLookup> TUNED =
        "prebuilt".equals(System.getenv("DROSS_PARSER"))
            ? Optional.empty()
            : NativeLibraries.tuned();
    static final Grammar RUST =
        new Grammar(symbols(), TUNED.orElseGet(() -> NativeLibraries.load("tree-sitter-rust")));
  }

  /** "optimised" or "prebuilt". */
  public static String name() {
    return Loaded.TUNED.isPresent() ? "optimised" : "prebuilt";
  }

  static Grammar rust() {
    return Loaded.RUST;
  }

  static SymbolLookup symbols() {
    return Loaded.TUNED.orElseGet(() -> CursorWalk.CORE);
  }

  static SymbolLookup tuned() {
    return Loaded.TUNED.orElseThrow();
  }

  static RawTree parse(byte[] text) {
    return Loaded.TUNED.isPresent() ? NativeWalk.parse(text) : CursorWalk.parse(text);
  }
}
