package dev.dross.engine.loss.copies;

import dev.dross.engine.facts.logic.Phrases;
import dev.dross.engine.facts.logic.Statements;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds copied code. Each pair of neighbouring statements is looked up among those before it, and a
 * hit is grown into the longest run that matches. Only a few hits are tried, and a run once found
 * is stepped over, which keeps the work linear.
 */
public final class Copies {
  private static final int HITS_TRIED = 12;

  /** A run with fewer different statements than this repeats itself, as a list does. */
  private static final int VARIETY = 3;

  /** Merging a block adds a function and a call of it. */
  private static final int COST_OF_A_CALL = Statements.FRAME + 1;

  /** A passage is taken to end in a line of closing brackets. */
  private static final int CLOSING_LINE = 1;

  private final Corpus corpus;
  private final Limits limits;

  private final Seeds seeds;
  private final Group[] groupAt;
  private final List<Group> groups = new ArrayList<>();

  /**
   * The least that counts as a copy: the lines of a whole function, those of a part of one, and the
   * operations of either.
   */
  public record Limits(int functionLines, int blockLines, int operations) {}

  /** Statements of the body with this index, from one up to another, and the lines that match. */
  public record Run(int body, int from, int to, int line, int endLine) {}

  /** Runs that are alike. */
  public static final class Group {
    private final List<Run> runs = new ArrayList<>();
    private int redundant;
    private int differences;
    private boolean isPassage;

    public List<Run> runs() {
      return Collections.unmodifiableList(runs);
    }

    /** Whether its runs may start and end inside statements. */
    public boolean isPassage() {
      return isPassage;
    }

    /** The lines of logic that merging them would save. */
    public int redundant() {
      return redundant;
    }

    /** The most statements in which one differs from the one that it was matched with. */
    public int differences() {
      return differences;
    }
  }

  private Copies(List<Statements> bodies, Limits limits) {
    this.corpus = new Corpus(bodies);
    this.limits = limits;
    this.seeds = new Seeds(corpus.length);
    this.groupAt = new Group[corpus.length];
  }

  public static List<Group> in(List<Statements> bodies, Limits limits) {
    Copies copies = new Copies(bodies, limits);
    copies.search();
    copies.addPassages();
    return copies.groups;
  }

  private void search() {
    int covered = 0;
    for (int at = 0; at < corpus.length; at++) {
      if (!index(at) || at < covered) {
        continue;
      }
      Alignment best = bestAt(at, covered);
      if (best != null) {
        add(best);
        covered = best.copyLast + 1;
      }
    }
  }

  /**
   * Files a statement under its seed, and says whether it has one. A long statement is a seed by
   * itself.
   */
  private boolean index(int at) {
    boolean alone = corpus.bulk(at) + Statements.FRAME >= limits.functionLines();
    if (!alone && at + 1 == corpus.end(at)) {
      return false;
    }
    seeds.add(at, alone ? corpus.keys[at] : corpus.keys[at] * 31 + corpus.keys[at + 1]);
    return true;
  }

  private @Nullable Alignment bestAt(int at, int floor) {
    Alignment best = null;
    int tried = 0;
    for (int source = seeds.before(at);
        source >= 0 && tried < HITS_TRIED;
        source = seeds.before(source)) {
      tried++;
      Alignment found = new Alignment(corpus, source, at, floor);
      if ((best == null || found.lines > best.lines) && isCopy(found)) {
        best = found;
      }
    }
    return best;
  }

  private boolean isCopy(Alignment found) {
    if (found.operations < limits.operations()
        || found.sameWords * 2 < found.lines
        || found.differences * 2 > found.matches) {
      return false;
    }
    if (isWhole(found.sourceFrom, found.sourceLast) && isWhole(found.copyFrom, found.copyLast)) {
      return found.lines + Statements.FRAME >= limits.functionLines();
    }
    return found.lines >= limits.blockLines() && (found.matches < VARIETY || isVaried(found));
  }

  private boolean isWhole(int from, int last) {
    return from == corpus.start(from) && last + 1 == corpus.end(from);
  }

  private boolean isVaried(Alignment found) {
    return Corpus.hasDifferent(VARIETY, corpus.keys, found.copyFrom, found.copyLast + 1);
  }

  /** A copy joins the group of what it was matched with, if that is about the same stretch. */
  private void add(Alignment found) {
    Group group = groupAt[(found.sourceFrom + found.sourceLast) / 2];
    if (group == null || !isAsLong(group.runs.getFirst(), found)) {
      group = new Group();
      groups.add(group);
      join(group, found.sourceFrom, found.sourceLast);
    }
    join(group, found.copyFrom, found.copyLast);
    group.redundant +=
        found.lines
            + (isWhole(found.copyFrom, found.copyLast)
                ? Statements.FRAME
                : -Math.min(COST_OF_A_CALL, found.lines - 1));
    group.differences = Math.max(group.differences, found.differences);
  }

  private static boolean isAsLong(Run run, Alignment found) {
    int one = run.to() - run.from();
    int other = found.sourceLast + 1 - found.sourceFrom;
    return Math.min(one, other) * 3 >= Math.max(one, other) * 2;
  }

  private void join(Group group, int from, int last) {
    group.runs.add(run(corpus.owners[from], corpus.local(from), corpus.local(last) + 1));
    Arrays.fill(groupAt, from, last + 1, group);
  }

  private Run run(int body, int from, int to) {
    Statements statements = corpus.bodies.get(body);
    int endLine = statements.line(to - 1);
    for (int at = from; at < to; at++) {
      endLine = statements.after(at) <= to ? Math.max(endLine, statements.endLine(at)) : endLine;
    }
    return new Run(body, from, to, statements.line(from), endLine);
  }

  /** Passages are mostly data, so those of one statement count once, however long they are. */
  private void addPassages() {
    Map<Passages.Passage, Group> known = new HashMap<>();
    int leastWords = Statements.wordsIn(limits.blockLines() - CLOSING_LINE);
    Set<Integer> charged = new HashSet<>();
    for (Passages.Pair pair : Passages.in(corpus, at -> groupAt[at] != null, leastWords)) {
      Group group = known.get(pair.source());
      if (group == null) {
        group = new Group();
        group.isPassage = true;
        groups.add(group);
        group.runs.add(run(pair.source()));
        known.put(pair.source(), group);
      }
      Run copy = run(pair.copy());
      group.runs.add(copy);
      known.put(pair.copy(), group);
      int statement = corpus.startOf(copy.body()) + copy.from();
      if (!corpus.isRow(statement) && charged.add(statement)) {
        group.redundant += Math.max(1, Statements.sizeOf(pair.words()) - COST_OF_A_CALL);
      }
    }
  }

  private Run run(Passages.Passage passage) {
    Phrases phrases = corpus.bodies.get(passage.body()).phrases();
    int last = passage.to() - 1;
    return new Run(
        passage.body(),
        phrases.statement(passage.from()),
        phrases.statement(last) + 1,
        phrases.line(passage.from()),
        phrases.line(last));
  }
}
