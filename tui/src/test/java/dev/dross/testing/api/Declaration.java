package dev.dross.testing.api;

import java.util.Set;
import java.util.TreeSet;

/**
 * One thing that other code can rely on: a type, or a supertype, component or member of one.
 *
 * @param type the binary name of the type that it is, or belongs to
 * @param signature what must stay the same, such as {@code method int size()}
 * @param traits what may change in one direction only, such as {@code final}
 */
record Declaration(String type, String signature, Set<String> traits) {
  /** A trait of a type that other code can extend or implement. */
  static final String OPEN = "open";

  /** A trait of what is marked {@code @Internal}, or lies in something that is. */
  static final String INTERNAL = "internal";

  /** A trait of a member that a supertype promises already. */
  static final String INHERITED = "inherited";

  private static final String INDENT = "  ";
  private static final String BEFORE_TRAITS = " | ";

  /** Reads a {@link #line} that stands under the name of {@code type}. */
  static Declaration parse(String type, String line) {
    int split = line.indexOf(BEFORE_TRAITS);
    return split < 0
        ? new Declaration(type, line.strip(), Set.of())
        : new Declaration(
            type,
            line.substring(0, split).strip(),
            Set.of(line.substring(split + BEFORE_TRAITS.length()).split(" ")));
  }

  static boolean isLine(String line) {
    return line.startsWith(INDENT);
  }

  String line() {
    return INDENT
        + signature
        + (traits.isEmpty() ? "" : BEFORE_TRAITS + String.join(" ", new TreeSet<>(traits)));
  }

  String name() {
    return type + ": " + signature;
  }

  boolean is(String trait) {
    return traits.contains(trait);
  }

  boolean isMethod() {
    return signature.startsWith("method ");
  }
}
