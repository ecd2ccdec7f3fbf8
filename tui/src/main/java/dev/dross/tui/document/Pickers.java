package dev.dross.tui.document;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.loss.ShortNames;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceTree;
import dev.dross.skelebuild.ChangeSet;
import dev.dross.skelebuild.items.Codebase;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Sources;
import dev.dross.tui.widget.Code;
import dev.dross.tui.widget.Picker;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The lists that items, files and hunks are added from. */
final class Pickers {
  private Pickers() {}

  static Picker<Decl> items(Codebase code, Sources sources, Consumer<List<Decl>> chosen) {
    List<Decl> items = code.items().sorted(Comparator.comparing(Decl::isTest)).toList();
    return new Picker<>(
        "items",
        items,
        new Picker.Rows<>() {
          @Override
          public String text(Decl item) {
            return item.path();
          }

          @Override
          public String tag(Decl item) {
            return item.kind().keyword();
          }

          @Override
          public List<Line> preview(Decl item, Theme theme, int rows) {
            return source(
                sources,
                item.file().path(),
                item.item().extent().signature().start(),
                item.isFileModule() ? Integer.MAX_VALUE : item.item().endLine(),
                theme,
                rows);
          }
        },
        chosen);
  }

  static Picker<RepoPath> files(SourceTree tree, Sources sources, Consumer<List<RepoPath>> chosen) {
    return new Picker<>(
        "files",
        tree.files(),
        new Picker.Rows<>() {
          @Override
          public String text(RepoPath file) {
            return file.value();
          }

          @Override
          public String tag(RepoPath file) {
            return "file";
          }

          @Override
          public List<Line> preview(RepoPath file, Theme theme, int rows) {
            return source(sources, file, 0, Integer.MAX_VALUE, theme, rows);
          }
        },
        chosen);
  }

  static Picker<ChangeSet.Pick> hunks(ChangeSet changes, Consumer<List<ChangeSet.Pick>> chosen) {
    return new Picker<>(
        "hunks",
        changes.picks().stream()
            .sorted(Comparator.comparing(pick -> !pick.file().isRust()))
            .toList(),
        new Picker.Rows<>() {
          @Override
          public String text(ChangeSet.Pick pick) {
            String items =
                pick.items().stream()
                    .map(
                        item ->
                            ShortNames.withoutTrait(item.key().replaceFirst("@.*", ""))
                                .replaceFirst(".*::(.*::)", "$1"))
                    .distinct()
                    .limit(3)
                    .collect(joining(", "));
            return pick.change().key().replaceFirst("(:\\d+)?@[^@]*$", "")
                + (items.isEmpty() ? "" : "  " + items);
          }

          @Override
          public String tag(ChangeSet.Pick pick) {
            return "+" + count(pick, "+") + " -" + count(pick, "-");
          }

          @Override
          public List<Line> preview(ChangeSet.Pick pick, Theme theme, int rows) {
            return Stream.concat(
                    Stream.of(Line.of(pick.change().heading(), theme.style(Tone.MUTED))),
                    pick.change()
                        .diff()
                        .lines()
                        .limit(rows)
                        .map(line -> Code.diffLine(line, theme)))
                .toList();
          }
        },
        chosen);
  }

  private static long count(ChangeSet.Pick pick, String sign) {
    return pick.change().diff().lines().filter(line -> line.startsWith(sign)).count();
  }

  private static List<Line> source(
      Sources sources, RepoPath file, int offset, int endLine, Theme theme, int rows) {
    return sources
        .get(file)
        .map(
            text -> {
              int first = text.source().lineOf(offset);
              return Stream.concat(
                      Stream.of(Line.of(file + ":" + first, theme.style(Tone.MUTED))),
                      IntStream.rangeClosed(first, Math.min(endLine, text.source().lineCount()))
                          .limit(rows)
                          .mapToObj(number -> Code.line(text, number, theme)))
                  .toList();
            })
        .orElse(List.of());
  }
}
