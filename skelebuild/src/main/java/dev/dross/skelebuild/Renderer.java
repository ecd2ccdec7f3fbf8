package dev.dross.skelebuild;

import static java.util.stream.Collectors.joining;

import dev.dross.skelebuild.excerpt.CodeBlock;
import dev.dross.skelebuild.excerpt.Markdown;
import dev.dross.skelebuild.excerpt.Piece;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Lays resolved entries out as Markdown. Items that follow each other in one file share a code
 * block.
 */
final class Renderer {
  private final List<Content.Resolved> entries;

  private final Markdown markdown = new Markdown();
  private final Map<Integer, Integer> firstLines = new HashMap<>();
  private final List<Piece> pieces = new ArrayList<>();
  private final List<Integer> owners = new ArrayList<>();
  private String heading = "";

  private Renderer(List<Content.Resolved> entries) {
    this.entries = entries;
  }

  /** {@code leftOut} says what a limit has cut, and {@code dropped} names the bodies among that. */
  static Rendering render(
      String name, List<Content.Resolved> entries, String leftOut, List<String> dropped) {
    Renderer renderer = new Renderer(entries);
    for (int index = 0; index < entries.size(); index++) {
      for (Content content : entries.get(index).contents()) {
        renderer.add(index, content);
      }
    }
    renderer.flush();
    for (int index = 1; index < entries.size(); index++) {
      // An entry that another shows is where that is.
      renderer.firstLines.putIfAbsent(index, renderer.firstLines.getOrDefault(index - 1, 0));
    }
    if (!leftOut.isEmpty()) {
      renderer.markdown.note("> " + leftOut);
    }
    return new Rendering(
        OutputFile.marked(name, renderer.markdown.toString()),
        IntStream.range(0, entries.size()).mapToObj(renderer::shown).toList(),
        dropped,
        leftOut);
  }

  private void add(int index, Content content) {
    if (!(content instanceof Content.Code)) {
      flush();
      firstLines.putIfAbsent(index, markdown.nextLine());
    }
    switch (content) {
      case Content.Code code ->
          code.pieces().forEach(piece -> add(index, piece, piece.file() + code.suffix()));
      case Content.Verbatim block ->
          markdown.section(block.heading(), block.language(), block.text());
      case Content.Prose prose -> markdown.note(prose.markdown());
      case Content.Missing missing ->
          markdown.note(
              "> "
                  + Markdown.escape(
                      entries.get(index).entry().key()
                          + " is left out: "
                          + missing.reason().replace("`", "")));
    }
  }

  private void add(int index, Piece piece, String title) {
    // A whole file may open with inner attributes, which nothing can come before.
    if (!title.equals(heading) || piece.place().equals(Piece.Place.FILE)) {
      flush();
    }
    heading = title;
    pieces.add(piece);
    owners.add(index);
  }

  private void flush() {
    if (!pieces.isEmpty()) {
      CodeBlock block = CodeBlock.of(pieces, _ -> false);
      for (int at = 0; at < pieces.size(); at++) {
        firstLines.putIfAbsent(
            owners.get(at), markdown.nextLine() + (at == 0 ? 0 : 3 + block.starts().get(at)));
      }
      markdown.section(heading, "rust", block.text());
    }
    pieces.clear();
    owners.clear();
  }

  private Rendering.Shown shown(int index) {
    Content.Resolved resolved = entries.get(index);
    String text =
        resolved.contents().stream()
            .map(
                content ->
                    switch (content) {
                      case Content.Code code ->
                          code.pieces().stream()
                              .map(piece -> piece.text(_ -> false))
                              .collect(joining("\n"));
                      case Content.Verbatim block -> block.text();
                      case Content.Prose prose -> prose.markdown();
                      case Content.Missing _ -> "";
                    })
            .collect(joining("\n"));
    Optional<String> problem =
        !resolved.contents().isEmpty()
                && resolved.contents().getFirst() instanceof Content.Missing(String reason)
            ? Optional.of(reason)
            : Optional.empty();
    return new Rendering.Shown(
        resolved.entry(), OutputFile.MARK_LINES + firstLines.getOrDefault(index, 0), text, problem);
  }
}
