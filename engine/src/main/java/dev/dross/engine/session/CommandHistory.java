package dev.dross.engine.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.store.AtomicFile;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.UserCache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What was typed after {@code :} in a project, oldest first. It is a convenience, kept in the user
 * cache.
 */
public final class CommandHistory {
  private static final int KEPT = 200;

  private CommandHistory() {}

  public static List<String> of(Session session) {
    try {
      return Files.readAllLines(fileOf(session));
    } catch (IOException none) {
      return List.of();
    }
  }

  /** Adds a line after those that any process has stored, and gives them all. */
  public static List<String> add(Session session, String line) {
    List<String> lines = new ArrayList<>(of(session));
    lines.remove(line);
    lines.add(line);
    List<String> kept = lines.subList(Math.max(0, lines.size() - KEPT), lines.size());
    AtomicFile.write(fileOf(session), (String.join("\n", kept) + "\n").getBytes(UTF_8));
    return kept;
  }

  private static Path fileOf(Session session) {
    return UserCache.folder()
        .resolve("history")
        .resolve(ContentHash.of(session.root().toString().getBytes(UTF_8)));
  }
}
