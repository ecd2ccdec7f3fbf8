package dev.dross.engine.refactor.scope;

import static java.util.stream.Collectors.toSet;

import dev.dross.engine.syntax.SyntaxTree;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Tells when parts of one function mirror each other, and so should be treated alike. Twins are of
 * one kind, and mostly made of the same pairs of tokens.
 */
public final class Likeness {
  private static final double LEAST_SHARED = 0.6;
  private static final int LEAST_LINES = 5;

  private final SyntaxTree tree;
  private final int function;
  private final Map<Integer, Set<String>> pairs = new HashMap<>();

  public Likeness(SyntaxTree tree, int function) {
    this.tree = tree;
    this.function = function;
  }

  public boolean hasTwinBeside(int node) {
    return tree.operands(tree.parent(node)).stream()
        .anyMatch(other -> areTwins(Rust.core(tree, node), Rust.core(tree, other)));
  }

  public List<Integer> twinsInFunction(int node) {
    return IntStream.range(function, tree.after(function))
        .filter(other -> areTwins(node, other))
        .boxed()
        .toList();
  }

  private boolean areTwins(int node, int other) {
    boolean isApart = tree.after(other) <= node || tree.after(node) <= other;
    if (!isApart
        || tree.kind(other) != tree.kind(node)
        || tree.endLine(other) - tree.line(other) < LEAST_LINES) {
      return false;
    }
    Set<String> own = pairs.computeIfAbsent(node, this::pairsIn);
    Set<String> theirs = pairs.computeIfAbsent(other, this::pairsIn);
    double least = LEAST_SHARED * Math.max(own.size(), theirs.size());
    return Math.min(own.size(), theirs.size()) >= least
        && own.stream().filter(theirs::contains).count() >= least;
  }

  private Set<String> pairsIn(int node) {
    List<String> tokens =
        IntStream.range(node, tree.after(node)).filter(tree::isLeaf).mapToObj(tree::text).toList();
    return IntStream.range(1, tokens.size())
        .mapToObj(at -> tokens.get(at - 1) + " " + tokens.get(at))
        .collect(toSet());
  }
}
