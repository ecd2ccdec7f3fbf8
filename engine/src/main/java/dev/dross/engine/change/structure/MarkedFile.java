package dev.dross.engine.change.structure;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.Arrays;
import java.util.List;

/**
 * A file with a new, idle statement in some of its functions. An incremental build dumps only the
 * functions that have changed, so these must never look like any earlier version.
 */
final class MarkedFile {
  private final SourceText marked;
  private final int[] places;
  private final int length;

  MarkedFile(SyntaxTree tree, List<Integer> functions) {
    String mark = "let _ = " + (Long.MAX_VALUE - System.currentTimeMillis()) + "_u64; ";
    this.length = mark.length();
    this.places =
        functions.stream()
            .flatMap(
                function ->
                    Rust.statements(tree, tree.child(function, Role.BODY)).stream().limit(1))
            .mapToInt(first -> Attributes.start(tree, first))
            .sorted()
            .toArray();
    this.marked =
        SourceText.of(
            Edit.apply(
                new String(tree.source().bytes(), UTF_8),
                Arrays.stream(places).mapToObj(place -> Edit.insert(place, mark)).toList()));
  }

  String text() {
    return new String(marked.bytes(), UTF_8);
  }

  /** The offset in the unmarked file of a place in this one. A mark's own lie just before it. */
  int offsetOf(int line, int column) {
    int offset = line > marked.lineCount() ? marked.length() : marked.lineSpan(line).start();
    for (int passed = 1; passed < column && offset < marked.length(); passed++) {
      do {
        offset++;
      } while (offset < marked.length() && (marked.at(offset) & 0xc0) == 0x80);
    }
    for (int place : places) {
      if (offset < place) {
        break;
      }
      offset = offset < place + length ? place - 1 : offset - length;
    }
    return offset;
  }
}
