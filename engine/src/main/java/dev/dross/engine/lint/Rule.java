package dev.dross.engine.lint;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A lint whose findings carry an edit: a recipe. */
public interface Rule {
  /** The built-in ones. */
  List<Rule> ALL =
      List.of(
          new UnwrapToContext(),
          new BoundaryContext(),
          new BorrowParam(),
          new IterClone(),
          new MustUse(),
          new RepeatedLiteral(),
          new LenZero(),
          new OptionContext());

  /** Clippy's categories, as far as rules use them. */
  enum Category {
    SUSPICIOUS,
    STYLE,
    PERF,
    PEDANTIC;

    @JsonValue
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }

    public String defaultLevel() {
      return this == PEDANTIC ? "allow" : "warn";
    }
  }

  /**
   * What a rule is.
   *
   * @param tier 1 may be queued automatically; 2 needs a person to name it
   * @param clippy the Clippy lint that it mirrors, or nothing
   */
  record About(
      String name,
      Category category,
      int tier,
      String clippy,
      String summary,
      String before,
      String after) {}

  About about();

  /** The kind of node that {@link #check} is called on, outside test code. */
  Kind kind();

  void check(RustFile code, int node, Consumer<Finding> found);

  static Rule named(String name) {
    List<String> names = ALL.stream().map(rule -> rule.about().name()).toList();
    if (!names.contains(name)) {
      throw DrossException.input(
          "unknown_recipe",
          "there is no recipe `" + name + "`",
          "did you mean `" + Words.nearest(name, names) + "`? For the list, run: dross recipes");
    }
    return ALL.get(names.indexOf(name));
  }

  /**
   * Every rule's findings in a file, whatever their level; {@code test} holds the nodes of test
   * code.
   */
  static List<Finding> findings(SyntaxTree tree, BitSet test) {
    Map<Kind, List<Rule>> byKind =
        ALL.stream()
            .collect(
                Collectors.groupingBy(
                    Rule::kind, () -> new EnumMap<>(Kind.class), Collectors.toList()));
    RustFile code = new RustFile(tree, test);
    List<Finding> findings = new ArrayList<>();
    for (int node = test.nextClearBit(0); node < tree.size(); node = test.nextClearBit(node + 1)) {
      List<Rule> rules = byKind.get(tree.kind(node));
      for (int at = 0; rules != null && at < rules.size(); at++) {
        rules.get(at).check(code, node, findings::add);
      }
    }
    return List.copyOf(findings);
  }
}
