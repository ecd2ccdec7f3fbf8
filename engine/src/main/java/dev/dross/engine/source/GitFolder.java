package dev.dross.engine.source;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.Internal;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.UserCache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.ignore.FastIgnoreRule;
import org.eclipse.jgit.lib.Config;
import org.jspecify.annotations.Nullable;

/**
 * Where git keeps the things of one work tree, and its settings there. It loads nothing heavy,
 * since every scan asks.
 *
 * @param own what holds HEAD
 * @param common what linked work trees share
 */
@Internal
public record GitFolder(Path top, Path own, Path common, Path index) {
  private static final String POINTER = "gitdir:";
  private static final int DEEPEST_INCLUDE = 10;

  /** Whether a folder is the top of a work tree, by its {@code .git} or by a hook's variables. */
  public static boolean isAt(Path folder) {
    return Files.exists(folder.resolve(".git")) || isNamedByVariables(folder);
  }

  /** Only for a folder that it {@link #isAt}. */
  public static GitFolder at(Path top) {
    Path own =
        isNamedByVariables(top) ? variable("GIT_DIR").orElseThrow() : followed(top.resolve(".git"));
    String shared = read(own.resolve("commondir")).strip();
    // git gives a hook the index by a path from the top, and only for the work tree that it runs
    // in.
    Optional<Path> index =
        UserCache.variable("GIT_INDEX_FILE")
            .filter(_ -> isNamedByVariables(top) || top.equals(topAround(workingFolder())))
            .map(top::resolve);
    return new GitFolder(
        top, own, own.resolve(shared).normalize(), index.orElse(own.resolve("index")));
  }

  /** The files of ignore patterns besides {@code .gitignore}, the weakest first. */
  List<Path> excludeFiles() {
    Path global =
        setting("core", "excludesFile")
            .map(name -> pathOf(name, top))
            .orElseGet(() -> configHome().resolve("git/ignore"));
    return List.of(global, common.resolve("info/exclude"));
  }

  /** The value that wins among the system's, the user's and the repository's settings. */
  Optional<String> setting(String section, String key) {
    List<Path> files = new ArrayList<>();
    if (UserCache.variable("GIT_CONFIG_NOSYSTEM").isEmpty()) {
      files.add(variable("GIT_CONFIG_SYSTEM").orElse(Path.of("/etc/gitconfig")));
    }
    files.addAll(
        variable("GIT_CONFIG_GLOBAL")
            .map(List::of)
            .orElseGet(
                () ->
                    List.of(
                        configHome().resolve("git/config"),
                        UserCache.home().resolve(".gitconfig"))));
    files.addAll(List.of(common.resolve("config"), own.resolve("config.worktree")));
    return files.reversed().stream()
        .flatMap(file -> settingIn(file, section, key, 0).stream())
        .findFirst();
  }

  /** What a file includes goes before its own values, since includes mostly stand at the end. */
  private Optional<String> settingIn(Path file, String section, String key, int depth) {
    String text = read(file);
    String lower = text.toLowerCase(Locale.ROOT);
    if (depth > DEEPEST_INCLUDE
        || !(lower.contains(key.toLowerCase(Locale.ROOT)) || lower.contains("[include"))) {
      return Optional.empty();
    }
    Config config = new Config();
    try {
      config.fromText(text);
    } catch (ConfigInvalidException e) {
      // git itself refuses to run then, and says why.
      return Optional.empty();
    }
    Path folder = requireNonNull(file.getParent());
    List<String> included = new ArrayList<>(List.of(config.getStringList("include", null, "path")));
    config.getSubsections("includeIf").stream()
        .filter(condition -> holds(condition, folder))
        .forEach(
            condition ->
                included.addAll(List.of(config.getStringList("includeIf", condition, "path"))));
    return included.reversed().stream()
        .flatMap(name -> settingIn(pathOf(name, folder), section, key, depth + 1).stream())
        .findFirst()
        .or(() -> Optional.ofNullable(config.getString(section, null, key)));
  }

  private boolean holds(String condition, Path folder) {
    String[] parts = condition.split(":", 2);
    if (parts.length < 2 || !parts[0].matches("gitdir(/i)?|onbranch")) {
      return false;
    }
    String pattern = parts[1].endsWith("/") ? parts[1] + "**" : parts[1];
    if (parts[0].equals("onbranch")) {
      return new FastIgnoreRule("/" + pattern)
          .isMatch(read(own.resolve("HEAD")).strip().replaceFirst("^ref: refs/heads/", ""), false);
    }
    String whole =
        pattern.matches("[.~]?/.*") ? pathOf(pattern, folder).toString() : "**/" + pattern;
    UnaryOperator<String> folded =
        text -> parts[0].endsWith("/i") ? text.toLowerCase(Locale.ROOT) : text;
    return new FastIgnoreRule(folded.apply(whole))
        .isMatch(folded.apply(own.toString().substring(1)), true);
  }

  private static boolean isNamedByVariables(Path folder) {
    if (variable("GIT_DIR").isEmpty()) {
      return false;
    }
    return variable("GIT_WORK_TREE")
        .map(GitFolder::real)
        .map(folder::equals)
        .orElseGet(() -> folder.equals(workingFolder()) && topAround(folder) == null);
  }

  private static @Nullable Path topAround(Path folder) {
    Path at = folder;
    while (at != null && !Files.exists(at.resolve(".git"))) {
      at = at.getParent();
    }
    return at;
  }

  /** A linked work tree or a submodule has a file that points to the folder. */
  private static Path followed(Path dotGit) {
    String text = read(dotGit).strip();
    return text.startsWith(POINTER) && !text.contains("\0")
        ? real(dotGit.resolveSibling(text.substring(POINTER.length()).strip()))
        : dotGit;
  }

  private static Path pathOf(String name, Path folder) {
    return (name.startsWith("~/")
            ? UserCache.home().resolve(name.substring(2))
            : folder.resolve(name))
        .normalize();
  }

  private static Path configHome() {
    return variable("XDG_CONFIG_HOME").orElseGet(() -> UserCache.home().resolve(".config"));
  }

  private static Optional<Path> variable(String name) {
    return UserCache.variable(name).map(path -> path.toAbsolutePath().normalize());
  }

  private static Path workingFolder() {
    return real(Path.of("").toAbsolutePath());
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path.normalize();
    }
  }

  private static String read(Path file) {
    try {
      return Files.isRegularFile(file) ? DecodedText.of(Files.readAllBytes(file)).text() : "";
    } catch (IOException e) {
      return "";
    }
  }
}
