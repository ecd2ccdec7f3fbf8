package dev.dross.engine.git;

import java.util.List;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.Sequence;
import org.eclipse.jgit.diff.SequenceComparator;

/** The differences between two lists: of lines, their hashes, or words. */
public final class LineDiff {
  private LineDiff() {}

  /** One stretch that differs, as half-open ranges counted from 0. */
  public record Change(int oldStart, int oldEnd, int newStart, int newEnd) {}

  private static final class Values extends Sequence {
    private final List<?> values;

    Values(List<?> values) {
      this.values = values;
    }

    @Override
    public int size() {
      return values.size();
    }
  }

  public static <T> List<Change> between(List<T> before, List<T> after) {
    SequenceComparator<Values> byValue =
        new SequenceComparator<>() {
          @Override
          public boolean equals(Values a, int inA, Values b, int inB) {
            return a.values.get(inA).equals(b.values.get(inB));
          }

          @Override
          public int hash(Values sequence, int at) {
            return sequence.values.get(at).hashCode();
          }
        };
    return new HistogramDiff()
        .diff(byValue, new Values(before), new Values(after)).stream()
            .map(
                edit ->
                    new Change(edit.getBeginA(), edit.getEndA(), edit.getBeginB(), edit.getEndB()))
            .toList();
  }
}
