package dev.dross.cli.resident;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.store.Folders;
import dev.dross.engine.store.UserCache;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * All that a process inherits and that can change what a command does. A resident serves only
 * clients whose situation is its own, so its answer is the one that they would have given.
 *
 * @param text the build, the folder, the user, the limits, and the variables that dross reads
 * @param home a folder that only the user can enter
 */
record Situation(String text, Path home) {
  private static final List<String> VARIABLES =
      List.of(
          "DROSS_", "GIT_", "CARGO_", "RUST", "XDG_", "JAVA_", "JDK_", "LC_", "LANG", "HOME",
          "PATH");
  private static final List<String> RIGHTS =
      List.of("Umask", "Uid", "Gid", "Groups", "CapEff", "NoNewPrivs", "Seccomp");
  private static final Path SELF = Path.of("/proc/self");

  /** The system's limit on a socket's path, less its name. */
  private static final int LONGEST_HOME = 90;

  private static final Set<PosixFilePermission> PRIVATE =
      PosixFilePermissions.fromString("rwx------");

  /**
   * @throws IOException if it cannot be told, or there is no private place for a socket
   */
  static Situation ofProcess() throws IOException {
    StringJoiner text = new StringJoiner("\n");
    for (String jar : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      for (File part : List.of(new File(jar), new File(new File(jar).getParent(), "lib"))) {
        text.add(part.getAbsolutePath()).add(String.valueOf(part.lastModified()));
      }
    }
    text.add(System.getProperty("dross.lcAll"));
    text.add(Path.of("").toRealPath().toString());
    text.add(
        String.valueOf(Files.readAttributes(Path.of("."), BasicFileAttributes.class).fileKey()));
    for (String link : List.of("root", "ns/mnt", "ns/pid")) {
      text.add(Files.readSymbolicLink(SELF.resolve(link)).toString());
    }
    text.add(Files.readString(SELF.resolve("limits")));
    for (String line : Files.readAllLines(SELF.resolve("status"))) {
      if (startsWithAny(line, RIGHTS)) {
        text.add(line);
      }
    }
    for (Map.Entry<String, String> variable : new TreeMap<>(System.getenv()).entrySet()) {
      if (startsWithAny(variable.getKey(), VARIABLES)) {
        text.add(variable.getKey()).add(variable.getValue());
      }
    }
    return new Situation(text.toString(), privateFolder());
  }

  Path socket() {
    return home.resolve(Integer.toHexString(text.hashCode()));
  }

  /** Its time is that of the last command that found no resident. A resident holds its lock. */
  Path mark() {
    return home.resolve(socket().getFileName() + ".mark");
  }

  private static Path privateFolder() throws IOException {
    UserPrincipal user = Files.getOwner(SELF);
    Path folder = UserCache.folder().toAbsolutePath().resolve("resident");
    if (folder.toString().getBytes(UTF_8).length > LONGEST_HOME) {
      folder = Path.of(System.getProperty("java.io.tmpdir"), "dross-" + user.getName());
    }
    if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
      Folders.create(requireNonNull(folder.getParent()));
      Files.createDirectory(folder, PosixFilePermissions.asFileAttribute(PRIVATE));
    }
    PosixFileAttributes found =
        Files.readAttributes(folder, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    if (!found.isDirectory()
        || !found.owner().equals(user)
        || !found.permissions().equals(PRIVATE)) {
      throw new IOException(folder + " is not private");
    }
    return folder;
  }

  private static boolean startsWithAny(String text, List<String> starts) {
    for (String start : starts) {
      if (text.startsWith(start)) {
        return true;
      }
    }
    return false;
  }
}
