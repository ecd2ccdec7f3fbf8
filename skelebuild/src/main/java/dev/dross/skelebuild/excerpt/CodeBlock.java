package dev.dross.skelebuild.excerpt;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Joins pieces of one file into Rust text. Neighbours share the blocks that they stand in. */
public final class CodeBlock {
  private final List<String> lines = new ArrayList<>();
  private final List<Integer> starts = new ArrayList<>();
  private final List<Piece.Enclosure> open = new ArrayList<>();

  /** At each depth, the place of what was written last; null before the first. */
  private final List<Piece.@Nullable Place> last = new ArrayList<>(Collections.singletonList(null));

  private String indent = "";

  private CodeBlock() {}

  public static CodeBlock of(List<Piece> pieces, Predicate<Piece.Part> dropped) {
    CodeBlock block = new CodeBlock();
    pieces.forEach(piece -> block.add(piece, dropped));
    block.closeTo(0);
    return block;
  }

  public String text() {
    return String.join("\n", lines) + "\n";
  }

  /** The line, from 0, at which each piece starts. */
  public List<Integer> starts() {
    return Collections.unmodifiableList(starts);
  }

  private void add(Piece piece, Predicate<Piece.Part> dropped) {
    int shared = 0;
    while (shared < Math.min(open.size(), piece.enclosures().size())
        && open.get(shared).equals(piece.enclosures().get(shared))) {
      shared++;
    }
    closeTo(shared);
    starts.add(lines.size());
    for (Piece.Enclosure enclosure :
        piece.enclosures().subList(shared, piece.enclosures().size())) {
      separate(enclosure.place(), enclosure.open());
      enclosure.open().lines().forEach(lines::add);
      open.add(enclosure);
      last.add(null);
    }
    String text = piece.text(dropped).stripTrailing();
    separate(piece.place(), text);
    lines.add(indent + "// " + piece.file().replaceAll("\\R", " ") + ":" + piece.line());
    text.lines().forEach(lines::add);
  }

  /** Writes what goes before the next text: a blank line, and a mark if items lie between. */
  private void separate(Piece.Place place, String next) {
    indent = indentOf(next);
    Piece.Place before = last.set(last.size() - 1, place);
    if (before != null) {
      lines.add("");
    }
    if (before == null
        ? place.index() > 0 && !open.isEmpty()
        : place.index() != before.index() + 1) {
      lines.addAll(List.of(indent + "// …", ""));
    }
  }

  private void closeTo(int depth) {
    while (open.size() > depth) {
      Piece.Place place = requireNonNull(last.removeLast());
      if (place.index() < place.count() - 1) {
        lines.addAll(List.of("", indent + "// …"));
      }
      Piece.Enclosure enclosure = open.removeLast();
      enclosure.close().lines().forEach(lines::add);
      indent = indentOf(enclosure.open());
    }
  }

  private static String indentOf(String text) {
    return text.chars()
        .takeWhile(c -> c == ' ' || c == '\t')
        .mapToObj(Character::toString)
        .collect(joining());
  }
}
