package dev.dross.engine.facts;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** Finds the code that only a test build compiles. */
final class TestCode {
  private static final Set<String> TEST_ATTRIBUTES =
      Set.of("test", "bench", "rstest", "test_case", "quickcheck", "proptest", "wasm_bindgen_test");

  private TestCode() {}

  /** The nodes of test code, their attributes included. */
  static BitSet nodes(SyntaxTree tree) {
    BitSet test = new BitSet();
    for (int node = 0; node < tree.size(); node = test.nextClearBit(node + 1)) {
      int covered =
          switch (tree.kind(node)) {
            case ATTRIBUTE_ITEM, INNER_ATTRIBUTE_ITEM ->
                marksTest(tree, node) ? Attributes.subject(tree, node) : NONE;
            case MACRO_ITEMS -> isTestBranch(tree, node) ? node : NONE;
            default -> NONE;
          };
      if (covered != NONE) {
        int last = tree.is(tree.next(covered), ",") ? tree.next(covered) : covered;
        test.set(Attributes.first(tree, covered), tree.after(last));
      }
    }
    return test;
  }

  private static boolean marksTest(SyntaxTree tree, int attributeItem) {
    int attribute = tree.child(attributeItem, Kind.ATTRIBUTE);
    String name = Attributes.name(tree, attribute);
    return TEST_ATTRIBUTES.contains(name)
        || (name.equals("cfg")
            && needsTest(tree, tree.operand(tree.child(attribute, Role.ARGUMENTS))));
  }

  /** Whether a {@code cfg} predicate is false in every build that is not a test. */
  private static boolean needsTest(SyntaxTree tree, int predicate) {
    if (tree.is(predicate, "all") || tree.is(predicate, "any")) {
      List<Boolean> parts =
          tree.operands(tree.next(predicate)).stream()
              .filter(part -> tree.kind(part) == Kind.IDENTIFIER)
              .map(part -> needsTest(tree, part))
              .toList();
      return parts.contains(true) && (tree.is(predicate, "all") || !parts.contains(false));
    }
    return tree.is(predicate, "test")
        || tree.is(predicate, "doctest")
        || tree.is(predicate, "fuzzing");
  }

  private static boolean isTestBranch(SyntaxTree tree, int branch) {
    int condition = tree.previous(branch);
    if (tree.is(condition, "=>")) {
      int last = tree.previous(condition);
      return needsTest(tree, tree.kind(last) == Kind.TOKEN_TREE ? tree.previous(last) : last);
    }
    int name = tree.operand(condition);
    return tree.kind(condition) == Kind.TOKEN_TREE
        && tree.is(name, "cfg")
        && needsTest(tree, tree.operand(tree.next(name)));
  }
}
