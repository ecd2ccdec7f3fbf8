package dev.dross.engine.loss.copies;

/**
 * Two runs of a corpus that match but for a few statements. It grows outwards from one pair that
 * matches.
 */
final class Alignment {
  /** How many statements may be passed over on each side, nearest first. */
  private static final int[][] GAPS = {
    {1, 1}, {1, 0}, {0, 1}, {2, 2}, {2, 1}, {1, 2}, {2, 0}, {0, 2}
  };

  private static final int FREE_DIFFERENCES = 2;
  private static final int MATCHES_FOR_ONE_MORE = 10;

  private final Corpus corpus;

  /** The first statement of the earlier run and of the later, and then the last of each. */
  int sourceFrom;

  int copyFrom;
  int sourceLast;
  int copyLast;

  int matches;
  int differences;
  int operations;

  /** The lines of logic that match; of those, the ones that match in their fields and types too. */
  int lines;

  int sameWords;

  Alignment(Corpus corpus, int source, int copy, int floor) {
    this.corpus = corpus;
    sourceFrom = source;
    sourceLast = source;
    copyFrom = copy;
    copyLast = copy;
    count(source, copy);
    growForwards();
    growBackwards(Math.max(floor, sourceLast + 1));
  }

  private void growForwards() {
    int sourceEnd = Math.min(corpus.end(sourceLast), copyFrom);
    int copyEnd = corpus.end(copyLast);
    int[] step = step(sourceLast, copyLast, 1, sourceEnd, copyEnd);
    while (step.length > 0) {
      sourceLast += step[0];
      copyLast += step[1];
      step = step(sourceLast, copyLast, 1, sourceEnd, copyEnd);
    }
  }

  private void growBackwards(int floor) {
    int sourceEnd = corpus.start(sourceFrom) - 1;
    int copyEnd = Math.max(corpus.start(copyFrom), floor) - 1;
    int[] step = step(sourceFrom, copyFrom, -1, sourceEnd, copyEnd);
    while (step.length > 0) {
      sourceFrom -= step[0];
      copyFrom -= step[1];
      step = step(sourceFrom, copyFrom, -1, sourceEnd, copyEnd);
    }
  }

  /**
   * Counts the next pair that matches, and returns how far away it is on each side; nothing if
   * there is none.
   */
  private int[] step(int source, int copy, int direction, int sourceEnd, int copyEnd) {
    int sourceRoom = (sourceEnd - source) * direction;
    int copyRoom = (copyEnd - copy) * direction;
    if (sourceRoom > 1
        && copyRoom > 1
        && corpus.keys[source + direction] == corpus.keys[copy + direction]) {
      count(source + direction, copy + direction);
      return new int[] {1, 1};
    }
    for (int[] gap : GAPS) {
      int passed = Math.max(gap[0], gap[1]);
      int there = source + (gap[0] + 1) * direction;
      int here = copy + (gap[1] + 1) * direction;
      if (gap[0] + 1 < sourceRoom
          && gap[1] + 1 < copyRoom
          && corpus.keys[there] == corpus.keys[here]
          && differences + passed <= FREE_DIFFERENCES + matches / MATCHES_FOR_ONE_MORE) {
        differences += passed;
        count(there, here);
        return new int[] {gap[0] + 1, gap[1] + 1};
      }
    }
    return new int[0];
  }

  private void count(int source, int copy) {
    boolean sameText = corpus.exact(source) == corpus.exact(copy);
    matches++;
    boolean isData = corpus.isRow(copy) || corpus.size(copy) == 0 || corpus.size(source) == 0;
    if (isData && corpus.owners[source] == corpus.owners[copy]) {
      // A table may repeat itself.
      return;
    }
    boolean sameFields = corpus.words(source) == corpus.words(copy);
    int size =
        sameText
            ? corpus.bulk(copy)
            : Math.max(1, Math.min(corpus.size(source), corpus.size(copy)));
    lines += size;
    operations += Math.min(corpus.operations(copy), sameText ? Integer.MAX_VALUE : 2);
    sameWords += sameFields ? size : 0;
  }
}
