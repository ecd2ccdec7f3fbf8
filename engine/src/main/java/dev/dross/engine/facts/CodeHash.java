package dev.dross.engine.facts;

import dev.dross.engine.lint.Finding;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.Arrays;
import java.util.List;

/** A hash of a file without its lines of comment, and of what the rules found in it. */
final class CodeHash {
  private CodeHash() {}

  /** A rule may read comments, so each finding counts with the place that it has in the code. */
  static long of(SyntaxTree tree, List<Finding> findings) {
    SourceText source = tree.source();
    byte[] code = source.bytes();
    int length = 0;
    int copied = 0;
    for (Span comment : tree.comments()) {
      int line = source.lineOf(comment.start());
      int start = source.startOf(line);
      if (start >= copied && fillsItsLine(comment, start, source)) {
        System.arraycopy(code, copied, code, length, start - copied);
        length += start - copied;
        copied = source.startOf(line + 1);
      }
    }
    System.arraycopy(code, copied, code, length, code.length - copied);
    long hash = ContentHash.checksums(Arrays.copyOf(code, length + code.length - copied));
    for (Finding finding : findings) {
      hash =
          Fingerprints.mix(
              hash + Mentions.hash(finding.rule()), tree.nodeAt(finding.span().start()));
    }
    return hash;
  }

  private static boolean fillsItsLine(Span comment, int lineStart, SourceText source) {
    int at = lineStart;
    while (source.at(at) == ' ' || source.at(at) == '\t') {
      at++;
    }
    return at == comment.start() && source.at(at + 1) == '/';
  }
}
