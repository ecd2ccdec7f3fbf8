package dev.dross.engine.refactor.choice;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Likeness;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The code that a reader expects to be extracted along with a region: its twins anywhere in the
 * function, and the branches beside it that are about as long.
 */
public record Peers(List<Peer> all) {
  public static final Peers NO_ONE = new Peers(List.of());

  private static final double TWIN_LEFT = 0.55;
  private static final double EQUAL_LEFT = 0.75;
  private static final double SMALLER_LEFT = 0.94;

  /** In lines. Nobody misses a helper for a shorter branch. */
  private static final int LEAST_LINES = 8;

  /** {@code cost} is what is left of the region's quality if this one stays in place. */
  record Peer(Span span, double cost) {
    /** Whether a region takes most of it. */
    boolean goesWith(Region region) {
      int shared =
          Math.min(span.end(), region.span().end()) - Math.max(span.start(), region.span().start());
      return shared * 2 > span.length();
    }
  }

  public static Peers of(Region region, Likeness likeness) {
    SyntaxTree tree = region.tree();
    int whole = region.whole();
    int unit =
        whole != NONE
            ? whole
            : Rust.core(
                tree,
                region.statements().stream()
                    .max(Comparator.comparingInt(statement -> lines(tree, statement)))
                    .orElseThrow());
    List<Integer> twins = likeness.twinsInFunction(unit);
    List<Peer> all = new ArrayList<>();
    twins.forEach(twin -> all.add(new Peer(tree.span(twin), TWIN_LEFT)));
    for (int other : whole == NONE ? List.<Integer>of() : branchesBeside(tree, whole)) {
      double share = lines(tree, other) / (double) lines(tree, whole);
      if (share >= 0.5 && lines(tree, other) >= LEAST_LINES && !twins.contains(other)) {
        all.add(new Peer(tree.span(other), share >= 0.9 ? EQUAL_LEFT : SMALLER_LEFT));
      }
    }
    all.removeIf(peer -> peer.goesWith(region));
    return new Peers(all);
  }

  /** What is left of a region's quality when just these regions are extracted. */
  double balance(List<Region> extracted) {
    List<Double> costs =
        all.stream()
            .filter(peer -> extracted.stream().noneMatch(peer::goesWith))
            .map(Peer::cost)
            .sorted()
            .toList();
    return costs.isEmpty() ? 1 : costs.getFirst() * (costs.size() > 2 ? 0.9 : 1);
  }

  private static List<Integer> branchesBeside(SyntaxTree tree, int branch) {
    int parent = tree.parent(branch);
    List<Integer> all = new ArrayList<>();
    if (tree.kind(parent) == Kind.MATCH_ARM) {
      tree.operands(tree.parent(parent)).forEach(arm -> all.add(tree.child(arm, Role.VALUE)));
    }
    int link = tree.kind(parent) == Kind.ELSE_CLAUSE ? tree.parent(parent) : parent;
    while (tree.kind(tree.parent(link)) == Kind.ELSE_CLAUSE) {
      link = tree.parent(tree.parent(link));
    }
    while (tree.kind(link) == Kind.IF_EXPRESSION) {
      all.add(tree.child(link, Role.CONSEQUENCE));
      link = tree.operand(tree.child(link, Role.ALTERNATIVE));
      if (tree.kind(link) == Kind.BLOCK) {
        all.add(link);
      }
    }
    return all.stream().filter(other -> other != branch && other != NONE).toList();
  }

  private static int lines(SyntaxTree tree, int node) {
    return tree.endLine(node) - tree.line(node) + 1;
  }
}
