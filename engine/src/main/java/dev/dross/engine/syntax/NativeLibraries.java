package dev.dross.engine.syntax;

import dev.dross.engine.DrossException;
import dev.dross.engine.store.AtomicFile;
import dev.dross.engine.store.UserCache;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Unpacks the tree-sitter libraries from their jars into the user cache, and loads them. */
final class NativeLibraries {
  private NativeLibraries() {}

  /** Loads "tree-sitter" or "tree-sitter-rust" for the life of the process. */
  static SymbolLookup load(String library) {
    return packed(platformName(library))
        .orElseThrow(
            () ->
                DrossException.environment(
                    "platform",
                    "dross has no parser for this platform (" + platformName(library) + ")",
                    "it runs on Linux and macOS, on x86-64 and ARM64"));
  }

  /** The core that the build compiled, unless it could not, or did so for another machine. */
  static Optional<SymbolLookup> tuned() {
    try {
      return packed("dross-walk");
    } catch (IllegalArgumentException notLoadable) {
      return Optional.empty();
    }
  }

  private static Optional<SymbolLookup> packed(String name) {
    try (InputStream packed = NativeLibraries.class.getResourceAsStream("/lib/" + name)) {
      if (packed == null) {
        return Optional.empty();
      }
      byte[] content = packed.readAllBytes();
      try {
        return Optional.of(
            unpackAndLoad(
                UserCache.folder().resolve("native/" + content.length + "-" + name), content));
      } catch (DrossException | IOException | IllegalArgumentException unusableCache) {
        Path scratch = Files.createTempFile("dross-", name);
        scratch.toFile().deleteOnExit();
        return Optional.of(unpackAndLoad(scratch, content));
      }
    } catch (IOException e) {
      throw DrossException.io("unpack the parser into " + UserCache.folder(), e);
    }
  }

  private static SymbolLookup unpackAndLoad(Path file, byte[] content) throws IOException {
    // Loading a damaged library would crash the process, so the bytes are compared every time.
    if (!Files.isRegularFile(file) || !Arrays.equals(Files.readAllBytes(file), content)) {
      AtomicFile.write(file, content);
    }
    return SymbolLookup.libraryLookup(file, Arena.global());
  }

  private static String platformName(String library) {
    String arch = System.getProperty("os.arch").replace("amd64", "x86_64");
    String os = System.getProperty("os.name");
    if (os.startsWith("Mac")) {
      return arch + "-macos-" + library + ".dylib";
    }
    return os.startsWith("Windows")
        ? arch + "-windows-" + library + ".dll"
        : arch + "-linux-gnu-" + library + ".so";
  }
}
