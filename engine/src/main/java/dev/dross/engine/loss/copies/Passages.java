package dev.dross.engine.loss.copies;

import dev.dross.engine.facts.logic.Phrases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Finds text that is the same to the letter in two places, wherever it starts and ends: the links
 * of a builder, the fields of a literal, the end of one statement with the start of the next.
 */
final class Passages {
  private static final int SEED = 3;
  private static final int HITS_TRIED = 6;

  /** A passage with fewer different phrases than this repeats itself, as a list does. */
  private static final int VARIETY = 4;

  /** With fewer it is a literal, a pattern or a table, which two types may well have alike. */
  private static final int LEAST_CALLS = 2;

  private final Corpus corpus;
  private final IntPredicate isCopied;
  private final int leastWords;
  private final int[] hashes;
  private final int[] statements;

  /** Where each body's phrases start. */
  private final int[] starts;

  /** Phrases from one up to another, counted in their own body. */
  record Passage(int body, int from, int to) {}

  /** {@code words} are the names and literals that no copied statement holds. */
  record Pair(Passage source, Passage copy, int words) {}

  private record Match(int source, int copy, int length) {}

  private Passages(Corpus corpus, IntPredicate isCopied, int leastWords) {
    this.corpus = corpus;
    this.isCopied = isCopied;
    this.leastWords = leastWords;
    int length = Arrays.stream(corpus.order).map(body -> phrases(body).count()).sum();
    this.hashes = new int[length];
    this.statements = new int[length];
    this.starts = new int[corpus.order.length];
    int next = 0;
    for (int body : corpus.order) {
      Phrases phrases = phrases(body);
      starts[body] = next;
      int first = corpus.startOf(body);
      for (int at = 0, count = phrases.count(); at < count; at++, next++) {
        hashes[next] = phrases.hash(at);
        statements[next] = first + phrases.statement(at);
      }
    }
  }

  /** {@code isCopied} tells the statements of the corpus that are known to be copies already. */
  static List<Pair> in(Corpus corpus, IntPredicate isCopied, int leastWords) {
    return new Passages(corpus, isCopied, leastWords).search();
  }

  private List<Pair> search() {
    List<Pair> pairs = new ArrayList<>();
    Seeds seeds = new Seeds(hashes.length);
    int covered = 0;
    for (int at = 0; at + SEED <= hashes.length; at++) {
      if (owner(at) != owner(at + SEED - 1)) {
        continue;
      }
      seeds.add(at, (hashes[at] * 31 + hashes[at + 1]) * 31 + hashes[at + 2]);
      if (at < covered || seeds.before(at) < 0) {
        continue;
      }
      Match best = longestAt(at, covered, seeds);
      int words = best.length() < VARIETY ? 0 : newWords(best);
      if (words > 0) {
        pairs.add(
            new Pair(
                passage(best.source(), best.length()), passage(best.copy(), best.length()), words));
      }
      covered = best.length() < VARIETY ? covered : best.copy() + best.length();
    }
    return pairs;
  }

  private Match longestAt(int at, int floor, Seeds seeds) {
    Match best = new Match(at, at, 0);
    int source = seeds.before(at);
    for (int tried = 0; source >= 0 && tried < HITS_TRIED; tried++) {
      Match found = grow(source, at, floor);
      if (found.length() > best.length() && !isWithinTable(found)) {
        best = found;
      }
      source = seeds.before(source);
    }
    return best;
  }

  /** A table may repeat itself: in the parts of one statement, or from row to row. */
  private boolean isWithinTable(Match match) {
    int source = statements[match.source()];
    int copy = statements[match.copy()];
    return corpus.owners[source] == corpus.owners[copy]
        && (source == copy || isRow(source) || isRow(copy));
  }

  private boolean isRow(int statement) {
    return corpus.isRow(statement) || corpus.size(statement) == 0;
  }

  private Match grow(int source, int copy, int floor) {
    int ahead = 0;
    while (copy + ahead < hashes.length && source + ahead < copy && agree(source, copy, ahead)) {
      ahead++;
    }
    int behind = 0;
    while (behind < source
        && copy - behind > Math.max(floor, source + ahead)
        && agree(source, copy, -behind - 1)) {
      behind++;
    }
    return new Match(source - behind, copy - behind, behind + ahead);
  }

  private boolean agree(int source, int copy, int offset) {
    return hashes[source + offset] == hashes[copy + offset]
        && owner(source + offset) == owner(source)
        && owner(copy + offset) == owner(copy);
  }

  /** What a match adds to the copies that are known; 0 if it is too little to count. */
  private int newWords(Match match) {
    Passage copy = passage(match.copy(), match.length());
    int words = 0;
    int calls = 0;
    int newInSource = 0;
    int newInCopy = 0;
    for (int offset = 0; offset < match.length(); offset++) {
      int own = phrases(copy.body()).words(copy.from() + offset);
      words += own;
      calls += phrases(copy.body()).calls(copy.from() + offset);
      newInSource += isCopied.test(statements[match.source() + offset]) ? 0 : own;
      newInCopy += isCopied.test(statements[match.copy() + offset]) ? 0 : own;
    }
    int added = Math.max(newInSource, newInCopy);
    return words >= leastWords && calls >= LEAST_CALLS && added * 2 > words && isVaried(match)
        ? added
        : 0;
  }

  private boolean isVaried(Match match) {
    return Corpus.hasDifferent(VARIETY, hashes, match.copy(), match.copy() + match.length());
  }

  private Passage passage(int from, int length) {
    int body = owner(from);
    return new Passage(body, from - starts[body], from - starts[body] + length);
  }

  private int owner(int phrase) {
    return corpus.owners[statements[phrase]];
  }

  private Phrases phrases(int body) {
    return corpus.bodies.get(body).phrases();
  }
}
