package dev.dross.engine.facts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.ast.Attribute;
import java.util.Arrays;
import java.util.BitSet;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The names that a file's non-test code uses, as hashes. Matching by bare name can only overstate
 * what is used, which is the safe side when calling a function dead.
 *
 * @param inCode sorted, each at most twice: once, or more than once
 * @param inMacros those in {@code macro_rules!} bodies, which may expand anywhere
 */
public record Mentions(long[] inCode, long[] inMacros) {
  static final Mentions NONE = new Mentions(new long[0], new long[0]);

  private static final long PRIME = 0x100000001b3L;
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

  /** The hash under which {@code name} is kept. */
  public static long hash(String name) {
    long hash = 0;
    for (int at = 0; at < name.length(); at++) {
      char letter = name.charAt(at);
      if (letter > Byte.MAX_VALUE) {
        return hash(name.getBytes(UTF_8));
      }
      hash = (hash ^ letter) * PRIME;
    }
    return hash;
  }

  private static long hash(byte[] name) {
    long hash = 0;
    for (byte b : name) {
      hash = (hash ^ b) * PRIME;
    }
    return hash;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Mentions that
        && Arrays.equals(inCode, that.inCode)
        && Arrays.equals(inMacros, that.inMacros);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(inCode);
  }

  static Mentions of(SyntaxTree tree, BitSet test) {
    LongStream.Builder inCode = LongStream.builder();
    LongStream.Builder inMacros = LongStream.builder();
    int macroEnd = 0;
    int attributeEnd = 0;
    int functionEnd = 0;
    long function = 0;
    for (int node = test.nextClearBit(0); node < tree.size(); node = test.nextClearBit(node + 1)) {
      switch (tree.kind(node)) {
        case MACRO_DEFINITION -> macroEnd = tree.after(node);
        case TOKEN_TREE -> {
          // An attribute among a macro's tokens.
          if (tree.is(node - 1, "#") && !tree.is(node + 2, "doc")) {
            attributeEnd = Math.max(attributeEnd, tree.after(node));
          }
        }
        case MACRO_INVOCATION -> {
          if (tree.text(tree.child(node, Role.MACRO)).endsWith("asm")) {
            attributeEnd = tree.after(node);
          }
        }
        case ATTRIBUTE ->
            attributeEnd = new Attribute(tree, node).path().is("doc") ? 0 : tree.after(node);
        case STRING_LITERAL, RAW_STRING_LITERAL -> {
          // #[serde(default = "port")] calls port, and so may assembly.
          if (node < attributeEnd) {
            WORD.matcher(tree.text(node)).results().forEach(word -> inCode.add(hash(word.group())));
          }
        }
        case IDENTIFIER, FIELD_IDENTIFIER -> {
          long name = hash(tree, node);
          Kind parent = tree.kind(tree.parent(node));
          if (tree.role(node) == Role.NAME
              && (parent == Kind.FUNCTION_ITEM || parent == Kind.FUNCTION_SIGNATURE_ITEM)) {
            function = name;
            functionEnd = tree.after(tree.parent(node));
          } else if (node < macroEnd) {
            inMacros.add(name);
          } else if (mayNameFunction(tree, node)
              && !(node < functionEnd && name == function && isRecursion(tree, node))) {
            inCode.add(name);
          }
        }
        default -> {}
      }
    }
    return new Mentions(capped(inCode), capped(inMacros));
  }

  /** The names that test code uses and that may be a function's, sorted. */
  static long[] inTests(SyntaxTree tree, BitSet test) {
    LongStream.Builder names = LongStream.builder();
    for (int node = test.nextSetBit(0); node >= 0; node = test.nextSetBit(node + 1)) {
      Kind kind = tree.kind(node);
      if ((kind == Kind.IDENTIFIER || kind == Kind.FIELD_IDENTIFIER)
          && mayNameFunction(tree, node)) {
        names.add(hash(tree, node));
      }
    }
    return capped(names);
  }

  /** A field's name names a function only where it is called. */
  private static boolean mayNameFunction(SyntaxTree tree, int name) {
    int parent = tree.parent(name);
    return tree.kind(name) == Kind.IDENTIFIER
        || tree.role(parent) == Role.FUNCTION
        || tree.kind(parent) == Kind.ERROR;
  }

  /**
   * {@code f()} in a free function, {@code self.f()} or {@code Self::f()}; not another type's
   * {@code f}.
   */
  private static boolean isRecursion(SyntaxTree tree, int name) {
    int parent = tree.parent(name);
    if (tree.kind(parent) == Kind.FIELD_EXPRESSION || tree.kind(parent) == Kind.SCOPED_IDENTIFIER) {
      int owner = tree.firstChild(parent);
      return (tree.is(owner, "self") || tree.is(owner, "Self")) && !inTraitImpl(tree, name);
    }
    return tree.role(name) == Role.FUNCTION
        && enclosingImpl(tree, name) == SyntaxTree.NONE
        && !isShadowed(tree, name);
  }

  /** Whether a block around a call declares a function of that name, as generic wrappers do. */
  private static boolean isShadowed(SyntaxTree tree, int name) {
    for (int at = name;
        at != SyntaxTree.NONE && tree.kind(at) != Kind.FUNCTION_ITEM;
        at = tree.parent(at)) {
      if (tree.kind(at) == Kind.BLOCK
          && tree.operands(at).stream()
              .anyMatch(
                  item ->
                      tree.kind(item) == Kind.FUNCTION_ITEM
                          && tree.name(tree.child(item, Role.NAME)).equals(tree.name(name)))) {
        return true;
      }
    }
    return false;
  }

  /** There {@code self.f()} means the inherent method of the same name. */
  private static boolean inTraitImpl(SyntaxTree tree, int node) {
    return tree.child(enclosingImpl(tree, node), Role.TRAIT) != SyntaxTree.NONE;
  }

  private static int enclosingImpl(SyntaxTree tree, int node) {
    int at = node;
    while (at != SyntaxTree.NONE
        && tree.kind(at) != Kind.IMPL_ITEM
        && tree.kind(at) != Kind.TRAIT_ITEM) {
      at = tree.parent(at);
    }
    return at;
  }

  private static long hash(SyntaxTree tree, int name) {
    long hash = 0;
    for (int at = tree.start(name) + (tree.opensWith(name, "r#") ? 2 : 0);
        at < tree.end(name);
        at++) {
      hash = (hash ^ tree.source().at(at)) * PRIME;
    }
    return hash;
  }

  private static long[] capped(LongStream.Builder hashes) {
    long[] sorted = hashes.build().toArray();
    Arrays.sort(sorted);
    int kept = 0;
    for (long hash : sorted) {
      if (kept < 2 || sorted[kept - 2] != hash) {
        sorted[kept++] = hash;
      }
    }
    return Arrays.copyOf(sorted, kept);
  }
}
