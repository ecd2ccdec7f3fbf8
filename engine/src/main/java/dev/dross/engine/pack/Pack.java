package dev.dross.engine.pack;

import dev.dross.engine.DrossException;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Warning;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.Overrides;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A folder of rules, as far as they could be read.
 *
 * @param problems why the others could not
 * @param version differs whenever a rule or an option does
 */
public record Pack(
    String name, Path folder, List<Rule> rules, List<Warning> problems, String version) {
  /** The rule files in a folder, by name. */
  static List<Path> ruleFiles(Path folder) {
    File[] files =
        folder
            .toFile()
            .listFiles(
                (_, name) ->
                    name.endsWith(".toml")
                        && !name.startsWith(".")
                        && !Set.of(
                                Manifest.FILE,
                                "dross.toml",
                                "rustfmt.toml",
                                "clippy.toml",
                                "rust-toolchain.toml")
                            .contains(name));
    return files == null ? List.of() : Arrays.stream(files).sorted().map(File::toPath).toList();
  }

  /**
   * Reads a pack. One bad rule leaves the others running. {@code settings} may have a table named
   * after it.
   */
  static Pack read(Path folder, String written, Path root, Overrides settings) {
    String name = written.replaceAll("\\W", "_");
    Overrides chosen = settings.section(settings.has(written) ? written : name);
    Map<String, Rule> rules = new LinkedHashMap<>();
    List<Warning> problems = new ArrayList<>();
    Set<String> options = new TreeSet<>();
    StringBuilder version = new StringBuilder(name);
    for (Path file : ruleFiles(folder)) {
      RepoPath origin =
          file.startsWith(root) ? RepoPath.of(root, file) : new RepoPath(file.toString());
      try {
        String text = DecodedText.readLimited(file, "rule").withPlainLineEnds();
        RuleFile read = new RuleFile(origin, text);
        options.addAll(read.optionNames());
        PackRule rule = read.rule(name, chosen);
        if (rules.putIfAbsent(rule.about().name(), rule) != null) {
          throw DrossException.input(
              "bad_rule",
              origin + ": another rule of this pack is called `" + read.name() + "`",
              "");
        }
        version.append(rule.about().name()).append(text).append(Json.compact(rule.options()));
      } catch (DrossException e) {
        Matcher placed =
            Pattern.compile(Pattern.quote(origin.value()) + "(?::(\\d+))?:? (.*)", Pattern.DOTALL)
                .matcher(e.getMessage());
        boolean named = placed.matches();
        problems.add(
            new Warning(
                origin,
                named && placed.group(1) != null ? Integer.parseInt(placed.group(1)) : 1,
                (named ? placed.group(2).replaceFirst("^is ", "") : e.getMessage())
                    + (e.code().equals("unknown_key") ? "; " + e.hint() : "")));
      }
    }
    if (problems.isEmpty()) {
      chosen.allowOnly(options);
    }
    return new Pack(name, folder, List.copyOf(rules.values()), problems, version.toString());
  }
}
