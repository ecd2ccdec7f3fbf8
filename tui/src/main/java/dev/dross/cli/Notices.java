package dev.dross.cli;

import dev.dross.engine.store.AtomicFile;
import dev.dross.engine.store.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/** Copies the licence and notice files out of the libraries' jars. The build runs it. */
public final class Notices {
  private static final Pattern NOTICE =
      Pattern.compile("(?i)(.*/)?([^/]*(licen[cs]e|notice)[^/.]*(\\.(txt|md))?|about\\.html)");

  private Notices() {}

  /** Takes the folder of the jars, and the folder to write into. */
  public static void main(String[] arguments) throws IOException {
    for (String name : Folders.names(Path.of(arguments[0]))) {
      try (ZipFile jar = new ZipFile(Path.of(arguments[0], name).toFile())) {
        for (var entry :
            jar.stream()
                .filter(candidate -> NOTICE.matcher(candidate.getName()).matches())
                .toList()) {
          AtomicFile.write(
              Path.of(
                  arguments[1],
                  name.replaceFirst("\\.jar$", ""),
                  entry.getName().replaceFirst(".*/", "")),
              jar.getInputStream(entry).readAllBytes());
        }
      }
    }
  }
}
