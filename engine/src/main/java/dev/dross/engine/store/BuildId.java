package dev.dross.engine.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Names a build of dross, so that what one build cached is never taken for another's. */
public final class BuildId {
  private BuildId() {}

  /** Of the jar or folder that a class comes from. */
  public static String of(Class<?> member) {
    // Not by its code source, which the JVM loses when an install with an AOT cache is moved.
    String name = "/" + member.getName().replace('.', '/') + ".class";
    String origin =
        String.valueOf(member.getResource(name))
            .replaceFirst("^jar:", "")
            .replaceFirst("!?" + Pattern.quote(name) + "$", "");
    try (Stream<Path> files = Files.walk(Path.of(new URI(origin)))) {
      return ContentHash.quick(
              files
                  .map(Path::toFile)
                  .map(file -> file.length() + " " + file.lastModified())
                  .collect(joining())
                  .getBytes(UTF_8))
          .substring(0, 8);
    } catch (IOException | URISyntaxException e) {
      return Long.toHexString(new Random().nextLong());
    }
  }
}
