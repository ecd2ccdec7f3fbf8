package dev.dross.cli.resident;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Starts a resident where commands come in a row. One command alone leaves no process behind. */
final class Summons {
  private Summons() {}

  /** Notes a command that found no resident. */
  static void after(Situation situation) {
    File mark = situation.mark().toFile();
    try {
      if (isRecent(mark)) {
        start();
      } else {
        sweep(situation);
        mark.createNewFile();
      }
      mark.setLastModified(System.currentTimeMillis());
    } catch (IOException e) {
      // Commands are then only slower.
    }
  }

  private static boolean isRecent(File file) {
    return file.lastModified() > System.currentTimeMillis() - Resident.IDLE_MILLIS;
  }

  /** The launcher names the options of a whole dross, which are not a client's. */
  private static void start() throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(System.getProperty("dross.options", "").lines().toList());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Resident.class.getName()));
    new ProcessBuilder(command)
        .redirectInput(new File("/dev/null"))
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  /** Deletes old marks, and the sockets of residents that were killed. A live one touches both. */
  private static void sweep(Situation situation) {
    for (File file :
        Objects.requireNonNullElse(situation.home().toFile().listFiles(), new File[0])) {
      if (!isRecent(file)) {
        file.delete();
      }
    }
  }
}
