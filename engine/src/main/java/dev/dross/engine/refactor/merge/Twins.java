package dev.dross.engine.refactor.merge;

import dev.dross.engine.loss.Charge;
import dev.dross.engine.refactor.choice.Weight;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Groups the runs of statements in copied code by their shapes. */
public final class Twins {
  private static final int LEAST_SIZE = 6;
  private static final int MOST_STATEMENTS = 24;

  /** What a call and a signature take of the lines saved. */
  private static final int COST = 2;

  private Twins() {}

  /** {@code copied} has each function's copied lines. The groups that save most come first. */
  public static List<List<Shape>> among(Map<Subject, List<Charge.Mark>> copied) {
    Map<List<String>, List<Shape>> groups = new LinkedHashMap<>();
    copied.forEach(
        (subject, marks) -> {
          Map<Integer, List<Variable>> meanings = meanings(subject);
          for (Region region : runs(subject, marks)) {
            Shape shape = Shape.of(subject, region, meanings);
            List<Shape> group = groups.computeIfAbsent(shape.tokens(), _ -> new ArrayList<>());
            if (group.stream().noneMatch(other -> other.region().overlaps(region))) {
              group.add(shape);
            }
          }
        });
    return groups.values().stream()
        .filter(group -> group.size() > 1)
        .sorted(Comparator.comparingInt(group -> -saved(group)))
        .toList();
  }

  /** In lines of logic. */
  public static int saved(List<Shape> group) {
    return (Weight.of(group.getFirst().subject(), group.getFirst().region()).size() - COST)
        * (group.size() - 1);
  }

  private static Map<Integer, List<Variable>> meanings(Subject subject) {
    Map<Integer, List<Variable>> meanings = new HashMap<>();
    for (Variable variable : subject.variables()) {
      meanings.computeIfAbsent(variable.node(), _ -> new ArrayList<>()).add(variable);
      for (Variable.Mention mention :
          variable.mentionsIn(subject.tree().span(subject.function()))) {
        meanings.computeIfAbsent(mention.node(), _ -> new ArrayList<>()).add(variable);
      }
    }
    return meanings;
  }

  /** A comment above a copy is about its own place, so it stays there. */
  private static List<Region> runs(Subject subject, List<Charge.Mark> marks) {
    SyntaxTree tree = subject.tree();
    List<Region> runs = new ArrayList<>();
    for (int block = subject.block(); block < tree.after(subject.block()); block++) {
      boolean isOpen =
          tree.kind(block) == Kind.BLOCK
              && Rust.around(
                      tree,
                      block,
                      at -> tree.kind(at) == Kind.MACRO_INVOCATION || Rust.isItem(tree, at))
                  == subject.function();
      List<Integer> statements = isOpen ? Rust.statements(tree, block) : List.of();
      for (int from = 0; from < statements.size(); from++) {
        for (int to = from;
            to < statements.size()
                && to < from + MOST_STATEMENTS
                && isCopied(tree, statements.get(to), marks);
            to++) {
          Region run = Region.ofStatements(tree, statements.get(from), statements.get(to));
          if (Weight.of(subject, run).size() >= LEAST_SIZE
              && Attributes.of(tree, run.first()).isEmpty()) {
            runs.add(new Region(tree, run.first(), run.last(), false, run.code()));
          }
        }
      }
    }
    return runs;
  }

  private static boolean isCopied(SyntaxTree tree, int statement, List<Charge.Mark> marks) {
    return marks.stream()
        .anyMatch(
            mark ->
                mark.line() <= tree.endLine(statement) && tree.line(statement) <= mark.endLine());
  }
}
