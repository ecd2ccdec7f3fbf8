package dev.dross.engine.syntax;

import io.github.treesitter.jtreesitter.Language;
import java.lang.foreign.SymbolLookup;
import java.util.Optional;

/**
 * The tree-sitter core and grammar in use: the one that the build optimised, or else the prebuilt
 * one.
 */
public final class Core {
  static final String GRAMMAR_FUNCTION = "tree_sitter_rust";

  private Core() {}

  /** Loaded on first use. */
  private static final class Libraries {
    static final Optional<SymbolLookup> TUNED =
        "prebuilt".equals(System.getenv("DROSS_PARSER"))
            ? Optional.empty()
            : NativeLibraries.tuned();
    static final SymbolLookup SYMBOLS =
        TUNED.orElseGet(
            () -> NativeLibraries.load("tree-sitter").or(NativeLibraries.load("tree-sitter-rust")));
  }

  /** Apart from the libraries, so that only a run that parses starts jtreesitter. */
  private static final class Rust {
    static final Grammar GRAMMAR = new Grammar(Language.load(symbols(), GRAMMAR_FUNCTION));
  }

  /** "optimised" or "prebuilt". */
  public static String name() {
    return Libraries.TUNED.isPresent() ? "optimised" : "prebuilt";
  }

  static Grammar rust() {
    return Rust.GRAMMAR;
  }

  /** The functions of the core and the grammar, and of {@code walk.c} if it was built. */
  static SymbolLookup symbols() {
    return Libraries.SYMBOLS;
  }

  static RawTree parse(byte[] text) {
    return Libraries.TUNED.isPresent() ? NativeWalk.parse(text) : CursorWalk.parse(text);
  }
}
