package dev.dross.engine.change.text;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.cargo.Rustfmt;
import dev.dross.engine.change.Fix;
import dev.dross.engine.git.Hunk;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.ast.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Composes each of a file's many fixes from the lines around it. To make the whole file for each
 * would cost the square of its size.
 */
public final class CrowdedFile {
  private static final String SEPARATOR = "\nconst _: () = \"the next stretch\";\n\n";
  private static final int CONTEXT = 3;
  private static final Pattern HEADER = Pattern.compile("^@@ -(\\d+)(,\\d+) \\+(\\d+)");

  private final RepoPath file;
  private final SyntaxTree tree;
  private final SourceText source;
  private final boolean isCrlf;
  private final IdentityHashMap<Fix, List<Part>> parts = new IdentityHashMap<>();
  private final Map<String, String> formatted = new HashMap<>();

  /** One stretch as it is, and with a fix's edits. Both have plain line ends. */
  private record Part(Stretch stretch, String before, String edited) {}

  /** A fix's diff, and the code that it changes, as small files of their own. */
  public record Composed(String diff, String before, String after) {}

  /** It runs rustfmt once for all of {@code fixes}. */
  public CrowdedFile(RepoPath file, String text, List<Fix> fixes, Rustfmt rustfmt) {
    this.file = file;
    this.source = SourceText.of(text);
    this.tree = SyntaxTree.parse(source);
    this.isCrlf = Edit.usesCrlf(text);
    fixes.forEach(fix -> partsOf(fix).ifPresent(found -> parts.put(fix, found)));
    List<String> texts =
        fixes.stream()
            .flatMap(fix -> parts.getOrDefault(fix, List.of()).stream())
            .flatMap(part -> Stream.of(part.before(), part.edited()).map(part.stretch()::wrapped))
            .distinct()
            .toList();
    List<String> results = rustfmt.isClean(file, text) ? formatAll(texts, rustfmt) : texts;
    for (int at = 0; at < texts.size() && results.size() == texts.size(); at++) {
      formatted.put(texts.get(at), results.get(at));
    }
  }

  /** Empty for a fix that can only be made on the whole file. */
  public Optional<Composed> compose(Fix fix) {
    List<Part> own = parts.getOrDefault(fix, List.of());
    // A stretch that rustfmt leaves alone in its file must be left alone in its stand-ins too.
    List<String> afters =
        own.stream()
            .filter(part -> formattedIn(part, part.before()).equals(Optional.of(part.before())))
            .flatMap(part -> formattedIn(part, part.edited()).stream())
            .toList();
    if (own.isEmpty() || afters.size() < own.size()) {
      return Optional.empty();
    }
    return Optional.of(
        new Composed(
            diffOf(own, afters),
            own.stream().map(part -> part.stretch().wrapped(part.before())).collect(joining()),
            IntStream.range(0, own.size())
                .mapToObj(at -> own.get(at).stretch().wrapped(afters.get(at)))
                .collect(joining())));
  }

  private List<String> formatAll(List<String> texts, Rustfmt rustfmt) {
    return rustfmt
        .format(file, String.join(SEPARATOR, texts))
        .map(all -> List.of(all.split(Pattern.quote(SEPARATOR), -1)))
        .orElse(List.of());
  }

  private Optional<String> formattedIn(Part part, String text) {
    return Optional.ofNullable(formatted.get(part.stretch().wrapped(text)))
        .flatMap(part.stretch()::unwrapped);
  }

  private Optional<List<Part>> partsOf(Fix fix) {
    NavigableMap<Stretch, List<Edit>> edits =
        new TreeMap<>(Comparator.comparingInt(Stretch::first).thenComparingInt(Stretch::last));
    for (Edit edit : fix.edits()) {
      Optional<Stretch> stretch =
          Stretch.around(tree, edit.span())
              .filter(found -> found.spanIn(source).contains(edit.span()));
      if (stretch.isEmpty() || mayDropAnImport(edit)) {
        return Optional.empty();
      }
      edits.computeIfAbsent(stretch.get(), _ -> new ArrayList<>()).add(edit);
    }
    boolean overlaps =
        edits.keySet().stream()
            .skip(1)
            .anyMatch(stretch -> requireNonNull(edits.lowerKey(stretch)).last() >= stretch.first());
    return overlaps
        ? Optional.empty()
        : Optional.of(
            edits.entrySet().stream().map(own -> partOf(own.getKey(), own.getValue())).toList());
  }

  private Part partOf(Stretch stretch, List<Edit> edits) {
    Span span = stretch.spanIn(source);
    String before = source.slice(span);
    List<Edit> moved =
        edits.stream()
            .map(
                edit ->
                    Edit.replace(
                        edit.span().start() - span.start(),
                        edit.span().end() - span.start(),
                        edit.text()))
            .toList();
    return new Part(
        stretch, before.replace("\r\n", "\n"), Edit.apply(before, moved).replace("\r\n", "\n"));
  }

  /** The import of one of anyhow's macros goes with the last call in its module. */
  private boolean mayDropAnImport(Edit edit) {
    return Stream.of("anyhow", "format_err")
        .filter(macro -> source.slice(edit.span()).contains(macro))
        .anyMatch(
            macro ->
                Node.at(tree, edit.span().start())
                        .module()
                        .mentions(macro)
                        .filter(name -> name.isFollowedBy("!"))
                        .limit(CONTEXT)
                        .count()
                    < CONTEXT);
  }

  /**
   * Stretches whose context would touch are compared together, as a diff of the whole file would.
   */
  private String diffOf(List<Part> own, List<String> afters) {
    StringBuilder hunks = new StringBuilder();
    int grown = 0;
    for (int at = 0; at < own.size(); ) {
      int from = Math.max(1, own.get(at).stretch().first() - CONTEXT);
      StringBuilder after = new StringBuilder();
      int next = from;
      do {
        Stretch stretch = own.get(at).stretch();
        after
            .append(lines(next, stretch.first()))
            .append(isCrlf ? afters.get(at).replace("\n", "\r\n") : afters.get(at));
        next = stretch.last() + 1;
        at++;
      } while (at < own.size() && own.get(at).stretch().first() - next <= 2 * CONTEXT);
      String before = lines(from, next + CONTEXT);
      after.append(lines(next, next + CONTEXT));
      for (Hunk hunk : Hunk.between(before, after.toString())) {
        hunks.append(renumbered(hunk.text(), from - 1, from - 1 + grown));
      }
      grown += Hunk.lines(after.toString()).size() - Hunk.lines(before).size();
    }
    return hunks.isEmpty() ? "" : Composer.names(file, true, true) + hunks;
  }

  private static String renumbered(String hunk, int oldLines, int newLines) {
    return HEADER
        .matcher(hunk)
        .replaceFirst(
            header ->
                "@@ -"
                    + (Integer.parseInt(header.group(1)) + oldLines)
                    + header.group(2)
                    + " +"
                    + (Integer.parseInt(header.group(3)) + newLines));
  }

  /** From line {@code from} up to line {@code to}, which may lie past the end. */
  private String lines(int from, int to) {
    return source.slice(source.startOf(from), source.startOf(to));
  }
}
