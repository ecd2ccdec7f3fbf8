package dev.dross.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.store.AtomicFile;
import dev.dross.engine.store.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Gives each library's jar a folder with its licence and its notices. The build runs it. */
public final class Notices {
  private static final Pattern NOTICE =
      Pattern.compile("(?i)(.*/)?([^/]*(licen[cs]e|notice)[^/.]*(\\.(txt|md))?|about\\.html)");

  private Notices() {}

  /**
   * Takes the folder of the jars and the folder to write into, and copies out the jars' own
   * notices. Given {@code THIRD-PARTY.txt} and SPDX's jar of standard texts as well, it adds each
   * jar's full licence, and fails if a jar has none.
   */
  public static void main(String[] arguments) throws IOException {
    Path jars = Path.of(arguments[0]);
    Path output = Path.of(arguments[1]);
    for (String jar : Folders.names(jars)) {
      copyNotices(jars.resolve(jar), folderOf(jar, output));
    }
    if (arguments.length == 2) {
      return;
    }
    Licences licences =
        new Licences(Files.readAllLines(Path.of(arguments[2])), Path.of(arguments[3]));
    for (String jar : Folders.names(jars)) {
      for (Licences.Text licence : licences.of(jar)) {
        AtomicFile.write(
            folderOf(jar, output).resolve(licence.id() + ".txt"), licence.text().getBytes(UTF_8));
      }
    }
  }

  private static void copyNotices(Path file, Path folder) throws IOException {
    try (ZipFile jar = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (NOTICE.matcher(entry.getName()).matches()) {
          AtomicFile.write(
              folder.resolve(entry.getName().replaceFirst(".*/", "")),
              jar.getInputStream(entry).readAllBytes());
        }
      }
    }
  }

  private static Path folderOf(String jar, Path output) {
    return output.resolve(jar.replaceFirst("\\.jar$", ""));
  }
}
