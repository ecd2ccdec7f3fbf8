package dev.dross.engine.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.Internal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.util.Map;

/**
 * What a file is, apart from its content.
 *
 * @param mode the permissions, with the setuid, setgid and sticky bits
 * @param links how many names it has
 */
@Internal
public record FileIdentity(int owner, int group, int mode, int links) {
  private static final int MODE_BITS = 07777;
  private static final int OWNER_READS_AND_WRITES = 0600;

  public static FileIdentity of(Path file) throws IOException {
    Map<String, Object> found = Files.readAttributes(file, "unix:uid,gid,mode,nlink");
    return new FileIdentity(
        (int) requireNonNull(found.get("uid")),
        (int) requireNonNull(found.get("gid")),
        (int) requireNonNull(found.get("mode")) & MODE_BITS,
        (int) requireNonNull(found.get("nlink")));
  }

  /** Gives something new to the owner of its folder, which only root can do. */
  public static void adopt(Path created) throws IOException {
    FileIdentity folder = of(requireNonNull(created.toAbsolutePath().getParent()));
    if (of(created).owner != folder.owner && trySet(created, "uid", folder.owner)) {
      trySet(created, "gid", folder.group);
    }
  }

  /**
   * Makes a file that can be written, with the extended attributes and the ACL of {@code model}.
   * Copying is Java's only way to the attributes outside the user's namespace, where ACLs are.
   */
  public static void duplicate(Path model, Path file) throws IOException {
    try {
      Files.copy(model, file, StandardCopyOption.COPY_ATTRIBUTES);
    } catch (AccessDeniedException unreadable) {
      Files.createFile(file);
      return;
    }
    if (!Files.isWritable(file)) {
      trySet(file, "mode", of(file).mode | OWNER_READS_AND_WRITES);
      // A read-only copy refused these.
      copyUserAttributes(model, file);
    }
  }

  /** Sets the owner, the group and the mode, each as far as this process may. */
  public void giveTo(Path file) throws IOException {
    if (!hasOwnersOf(of(file))) {
      trySet(file, "uid", owner);
      trySet(file, "gid", group);
    }
    // Last, since a change of owner clears the setuid and setgid bits.
    if (of(file).mode != mode) {
      trySet(file, "mode", mode);
    }
  }

  public boolean hasOwnersOf(FileIdentity other) {
    return owner == other.owner && group == other.group;
  }

  private static void copyUserAttributes(Path model, Path file) throws IOException {
    if (!Files.getFileStore(model).supportsFileAttributeView(UserDefinedFileAttributeView.class)) {
      return;
    }
    var from = Files.getFileAttributeView(model, UserDefinedFileAttributeView.class);
    var to = Files.getFileAttributeView(file, UserDefinedFileAttributeView.class);
    for (String name : from.list()) {
      ByteBuffer value = ByteBuffer.allocate(from.size(name));
      from.read(name, value);
      to.write(name, value.flip());
    }
  }

  private static boolean trySet(Path file, String attribute, int value) {
    try {
      Files.setAttribute(file, "unix:" + attribute, value, NOFOLLOW_LINKS);
      return true;
    } catch (IOException notAllowed) {
      return false;
    }
  }
}
