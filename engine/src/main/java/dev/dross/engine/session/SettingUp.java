package dev.dross.engine.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.brief.Setup;
import dev.dross.engine.store.AtomicFile;
import java.nio.file.Path;

/** Writes the files that a user asks for and that are not Rust source. */
public final class SettingUp {
  private SettingUp() {}

  /** Writes starter settings and evals, where there are none. */
  public static Setup init(Session session) {
    return Setup.in(session.project());
  }

  /** Puts dross's section into a file in the root, and says whether that changed it. */
  public static boolean putSection(Session session, String file, MarkedSection section) {
    return section.putInto(session.root().resolve(file));
  }

  /** Saves a picture or a report where the user said. */
  public static void export(Path file, String text) {
    AtomicFile.write(file, text.getBytes(UTF_8));
  }
}
