package dev.dross.engine.loss;

import dev.dross.engine.Words;
import dev.dross.engine.facts.FunctionFacts;
import dev.dross.engine.loss.copies.Copies;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Functions, and runs of statements, that are copies of each other but for variables, literals and
 * a statement or two.
 *
 * @param minLines the least that a whole function must have
 * @param minBlockLines the least that a part of a function must have
 */
public record Duplication(
    boolean enabled, double weight, int minLines, int minOperations, int minBlockLines)
    implements Measure {
  private static final int BLOCK_LINES = 6;

  /** Enough to page through; all of a huge group would cost its square. */
  private static final int MAX_TWINS = 8;

  /**
   * One run with its part of its group's redundant lines. {@code all} are the group's runs, in
   * source order.
   */
  private record Share(Copies.Group group, List<Charge.Lines> all, int index, double lines) {
    Charge.Lines own() {
      return all.get(index);
    }

    List<Charge.Lines> twins() {
      return IntStream.range(1, Math.min(all.size(), MAX_TWINS + 1)).mapToObj(this::twin).toList();
    }

    Charge.Lines twin(int step) {
      return all.get((index + step) % all.size());
    }
  }

  public Duplication(boolean enabled, double weight, int minLines, int minOperations) {
    this(enabled, weight, minLines, minOperations, BLOCK_LINES);
  }

  @Override
  public String formula() {
    return Words.format(
        "the redundant lines of copied functions of %d lines or more, and of copied blocks of %d or more, shared among the copies; a copy has at least %d operations",
        minLines, blockLines(), minOperations);
  }

  @Override
  public String advice() {
    return "Merge the copies into one function that takes the differences as parameters.";
  }

  @Override
  public List<Charge> charges(Workspace workspace) {
    List<Decl> bodies = Charge.bodies(workspace).toList();
    Map<Decl, List<Share>> shares = new LinkedHashMap<>();
    for (Copies.Group group : groups(bodies.stream().map(Charge::code).toList())) {
      List<Copies.Run> runs =
          group.runs().stream()
              .sorted(Comparator.comparingInt(Copies.Run::body).thenComparingInt(Copies.Run::from))
              .toList();
      List<Charge.Lines> all =
          runs.stream().map(run -> linesOf(group, run, bodies.get(run.body()))).toList();
      for (int at = 0; at < all.size(); at++) {
        shares
            .computeIfAbsent(all.get(at).decl(), _ -> new ArrayList<>())
            .add(new Share(group, all, at, (double) group.redundant() / all.size()));
      }
    }
    return shares.entrySet().stream()
        .filter(entry -> entry.getValue().stream().anyMatch(share -> share.lines() > 0))
        .map(entry -> charge(entry.getKey(), entry.getValue()))
        .toList();
  }

  List<Copies.Group> groups(List<FunctionFacts> bodies) {
    return Copies.in(
        bodies.stream().map(body -> body.logic().statements()).toList(),
        new Copies.Limits(minLines, blockLines(), minOperations));
  }

  /** Settings that raise the limit for functions mean it for blocks too. */
  private int blockLines() {
    return Math.max(minLines, minBlockLines);
  }

  private static Charge.Lines linesOf(Copies.Group group, Copies.Run run, Decl body) {
    boolean whole =
        !group.isPassage()
            && run.from() == 0
            && run.to() == Charge.code(body).logic().statements().count();
    return whole
        ? new Charge.Lines(body, body.line(), body.item().endLine())
        : new Charge.Lines(body, run.line(), run.endLine());
  }

  private static Charge charge(Decl body, List<Share> shares) {
    Share largest =
        Collections.max(shares, Comparator.comparingInt(share -> share.group().redundant()));
    double redundant = shares.stream().mapToDouble(Share::lines).sorted().sum();
    List<Charge.Mark> marks =
        shares.stream()
            .map(share -> new Charge.Mark(share.own().line(), share.own().endLine(), ""))
            .sorted(Comparator.comparingInt(Charge.Mark::line))
            .toList();
    List<Decl> twins =
        Stream.concat(Stream.of(largest), shares.stream())
            .flatMap(share -> share.twins().stream())
            .map(Charge.Lines::decl)
            .distinct()
            .limit(MAX_TWINS)
            .toList();
    long otherGroups = shares.stream().map(Share::group).distinct().count() - 1;
    return new Charge(
        body,
        redundant,
        Math.min(redundant, body.size()),
        detail(largest, otherGroups),
        marks,
        twins,
        new Charge.Copied(largest.own(), largest.twin(1), largest.all().getFirst().decl()));
  }

  private static String detail(Share share, long otherGroups) {
    Charge.Lines own = share.own();
    Charge.Lines twin = share.twin(1);
    boolean whole = isWhole(own) && isWhole(twin);
    String place =
        twin.decl().equals(own.decl())
            ? "at " + Charge.lines(twin.line(), twin.endLine())
            : Words.format(
                "%s`%s` (%s:%d)",
                whole ? "" : "in ",
                ShortNames.of(twin.decl()),
                twin.decl().file().path(),
                twin.line());
    int others = share.all().size() - 2;
    int differences = share.group().differences();
    return (whole ? "same structure as " : Charge.lines(own.line(), own.endLine()) + " again ")
        + place
        + (others > 0 ? " and " + Words.count(others, whole ? "other" : "other place") : "")
        + (differences > 0 ? ", but for " + Words.count(differences, "statement") : "")
        + (otherGroups > 0 ? ", with " + Words.count(otherGroups, "more copied block") : "")
        + (whole ? ": merge them" : ": move them into one function");
  }

  private static boolean isWhole(Charge.Lines lines) {
    return lines.line() == lines.decl().line() && lines.endLine() == lines.decl().item().endLine();
  }
}
