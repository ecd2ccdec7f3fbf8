package dev.dross.engine.refactor.scope;

import static java.util.stream.Collectors.toSet;

import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Tells when neighbouring statements or arms mirror each other, and so should be treated alike. */
public final class Likeness {
  private static final double LEAST_SHARED = 0.6;
  private static final int LEAST_LINES = 5;

  private Likeness() {}

  public static boolean hasTwin(SyntaxTree tree, int node) {
    return !twinsOf(tree, node).isEmpty();
  }

  /** The nodes beside it that are of its kind, and mostly made of the same pairs of tokens. */
  public static List<Integer> twinsOf(SyntaxTree tree, int node) {
    Set<String> own = pairs(tree, node);
    return tree.operands(tree.parent(node)).stream()
        .filter(other -> other != node && tree.endLine(other) - tree.line(other) >= LEAST_LINES)
        .filter(other -> tree.kind(Rust.core(tree, other)) == tree.kind(Rust.core(tree, node)))
        .filter(
            other -> {
              Set<String> theirs = pairs(tree, other);
              long shared = own.stream().filter(theirs::contains).count();
              return shared >= LEAST_SHARED * Math.max(own.size(), theirs.size());
            })
        .toList();
  }

  private static Set<String> pairs(SyntaxTree tree, int node) {
    List<String> tokens =
        IntStream.range(node, tree.after(node)).filter(tree::isLeaf).mapToObj(tree::text).toList();
    return IntStream.range(1, tokens.size())
        .mapToObj(at -> tokens.get(at - 1) + " " + tokens.get(at))
        .collect(toSet());
  }
}
