package dev.dross.skelebuild.session;

import dev.dross.engine.git.GitRepository;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Notices;
import dev.dross.engine.session.Session;
import dev.dross.engine.source.FolderTree;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.store.Settings;
import dev.dross.engine.store.StateFolder;
import dev.dross.skelebuild.Place;
import dev.dross.skelebuild.excerpt.Outline;
import dev.dross.skelebuild.items.Codebase;
import dev.dross.skelebuild.items.Finder;
import dev.dross.skelebuild.items.ItemRow;
import dev.dross.skelebuild.items.ItemSearch;
import dev.dross.skelebuild.items.Match;
import dev.dross.skelebuild.items.Query;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Lists and outlines items, without a document. */
public final class Browsing {
  private Browsing() {}

  /**
   * An outline; {@code interpreted} is what its target was taken to mean, if that is not what was
   * typed.
   */
  public record Outlined(Outline outline, Optional<String> interpreted) {}

  public static Answer<List<ItemRow>> items(Session session, ItemSearch search) {
    return session.answer(
        notices -> {
          Project project = session.project();
          SourceTree tree = project.scan(Settings.of(project.root()));
          project.requireRust(tree);
          Codebase code = new Codebase(tree, "", session.reader());
          warnOf(code, session, notices);
          return ItemRow.in(project, code, search);
        });
  }

  /**
   * Of the item {@code target}, or else of all under the session's paths. {@code searches} is told
   * whether that is test code.
   */
  public static Answer<Outlined> outline(
      Session session, Optional<String> target, Function<Boolean, ItemSearch> searches) {
    return session.answer(
        notices -> {
          Project project = session.project();
          Finder finder = new Finder(project, session.reader(), session.environment());
          warnOf(finder.own(), session, notices);
          if (target.isEmpty()) {
            return new Outlined(Outline.ofPath(project, finder.own(), searches), Optional.empty());
          }
          Match match = finder.find(new Query(target.get(), Place.of(project).folder(), false));
          return new Outlined(Outline.ofItem(match, searches), match.interpreted());
        });
  }

  /** Every file that a document could quote. */
  public static SourceTree files(Session session) {
    return FolderTree.everything(session.root());
  }

  /** Whether there is a git repository to take changes from. */
  public static boolean hasHistory(Session session) {
    return GitRepository.isAt(session.root());
  }

  /** The last commits, newest first; none before the first. */
  public static List<GitRepository.Commit> commits(Session session, int count) {
    try (GitRepository git = GitRepository.open(session.root())) {
      return git.headId().isEmpty() ? List.of() : git.firstParents(count).reversed();
    }
  }

  /** The names of the stored documents. */
  public static List<String> documents(Session session) {
    return namesIn(new StateFolder(session.root()).resolve("documents"), ".json").stream()
        .map(name -> name.replaceFirst("\\.json$", ""))
        .toList();
  }

  /** The files directly in a folder whose names end so; none if it cannot be listed. */
  public static List<String> namesIn(Path folder, String ending) {
    return Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
        .filter(name -> name.endsWith(ending))
        .sorted()
        .toList();
  }

  private static void warnOf(Codebase code, Session session, Notices notices) {
    notices.aboutFiles(code.workspace().warnings(session.project()::reports));
    notices.ifApplyIsPending(session.root());
  }

  /**
   * The whole path of the project's own item that a target names, which may be as short as its
   * name.
   */
  public static String pathOf(Session session, String target) {
    Finder finder = new Finder(session.project(), session.reader(), session.environment());
    return finder.find(new Query(target, Place.of(session.project()).folder(), false)).path();
  }
}
