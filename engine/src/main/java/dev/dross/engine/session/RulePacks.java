package dev.dross.engine.session;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.pack.Examples;
import dev.dross.engine.pack.Packs;
import dev.dross.engine.pack.Starter;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Warning;
import dev.dross.engine.store.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Makes, fetches and tests a project's own lints. */
public final class RulePacks {
  private RulePacks() {}

  /** A new pack; {@code loaded} says whether the project already names it. */
  public record Made(List<RepoPath> files, boolean loaded) {}

  /** Writes a pack that works as it is into {@code lints/NAME}. */
  public static Made create(Session session, String name) {
    if (!name.matches("[A-Za-z][\\w-]*")
        || LevelTable.isGroup(name)
        || Words.distance(name, Words.nearest(name, Settings.KEYS)) <= 2) {
      throw DrossException.input(
          "usage",
          "`" + name + "` cannot name a pack",
          "use letters, digits, dashes and underscores, and nothing like a category or a setting");
    }
    Path folder = session.project().cargoRoot().resolve("lints").resolve(name);
    List<RepoPath> files =
        Starter.write(folder).stream().map(file -> RepoPath.of(session.root(), file)).toList();
    return new Made(
        files, named(session).all().stream().anyMatch(pack -> pack.folder().equals(folder)));
  }

  /** Fetches the packs that are in git, and says which. */
  public static List<String> fetch(Session session) {
    return Packs.fetch(session.project(), session.runner());
  }

  /** Checks packs against their examples: those in {@code folders}, or else the project's. */
  public static Answer<List<Examples.Outcome>> test(Session session, List<Path> folders) {
    return session.answer(
        notices -> {
          Packs named = folders.isEmpty() ? named(session) : new Packs(List.of(), List.of());
          List<Path> chosen = new ArrayList<>(folders);
          if (folders.isEmpty()) {
            named.all().forEach(pack -> chosen.add(pack.folder()));
            chosen.add(session.project().cargoRoot().resolve("lints"));
          }
          // Read anew, with each rule's own defaults, which its examples are written for.
          List<Examples.Outcome> outcomes =
              Packs.in(chosen, session.root()).all().stream()
                  .map(pack -> Examples.check(pack, session.root()))
                  .toList();
          if (outcomes.isEmpty()) {
            throw DrossException.input(
                "no_packs",
                "there is no rule pack to test",
                "name a pack's folder, or make one with: dross lint new NAME");
          }
          List<Warning> others = new ArrayList<>(named.warnings());
          outcomes.forEach(outcome -> others.removeAll(outcome.failures()));
          notices.aboutFiles(others);
          return outcomes;
        });
  }

  private static Packs named(Session session) {
    return Packs.of(session.project(), Settings.of(session.root()));
  }
}
