package dev.dross.engine.pack;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.DrossException;
import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.Overrides;
import dev.dross.engine.syntax.TreeQuery;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads one rule's TOML. A mistake is a {@link DrossException} that starts with the file's name
 * and, where known, the position.
 */
final class RuleFile {
  private static final List<String> KEYS =
      List.of("name", "category", "explanation", "query", "message", "fix", "options");

  private final RepoPath origin;
  private final String text;
  private final Overrides table;

  RuleFile(RepoPath origin, String text) {
    this.origin = origin;
    this.text = text;
    this.table = Overrides.parse(text, origin.value());
    table.allowOnly(KEYS);
  }

  String name() {
    String name =
        table.string("name").orElse(origin.name().replaceFirst("\\.toml$", "")).replace('-', '_');
    if (!name.matches("\\w+")) {
      throw table.invalid("`" + name + "` cannot name a rule: use letters, digits and underscores");
    }
    return name;
  }

  Collection<String> optionNames() {
    return table.section("options").keys();
  }

  /** {@code chosen} is the pack's table in the settings. */
  PackRule rule(String pack, Overrides chosen) {
    String written = required("category");
    Category category =
        Category.named(written)
            .orElseThrow(
                () ->
                    table.invalid(
                        "there is no category `"
                            + written
                            + "`; the categories are "
                            + Arrays.stream(Category.values())
                                .map(Category::id)
                                .collect(joining(", "))));
    Map<String, List<String>> options = new TreeMap<>();
    optionNames()
        .forEach(
            option ->
                options.put(
                    option,
                    (chosen.has(option) ? chosen : table.section("options")).texts(option)));
    String source = required("query");
    TreeQuery query = compile(source);
    Template message = new Template(required("message"));
    Optional<Template> fix = table.string("fix").map(Template::new);
    List<String> known =
        Stream.concat(query.captures().stream(), options.keySet().stream()).toList();
    Stream.concat(Stream.of(message), fix.stream())
        .forEach(template -> requireKnown(template, known, "capture or option"));
    requireKnown(new Template(source), options.keySet(), "option");
    List<List<Check>> checks =
        query.tests().stream()
            .map(tests -> tests.stream().map(test -> check(test, options)).toList())
            .toList();
    return new PackRule(
        new Rule.About(
            pack + "::" + name(),
            category,
            fix.isPresent() ? 2 : 0,
            "",
            required("explanation").strip(),
            "",
            ""),
        query,
        checks,
        message,
        fix,
        options,
        origin);
  }

  private TreeQuery compile(String source) {
    try {
      TreeQuery query = TreeQuery.of(source);
      if (!query.captures().contains(PackRule.FINDING)) {
        throw at(
            offsetIn(source, 0), "the query must capture what it reports as @" + PackRule.FINDING);
      }
      return query;
    } catch (TreeQuery.Malformed e) {
      String rest = source.substring(e.offset).split("[\\s)]", 2)[0];
      throw at(
          offsetIn(source, e.offset),
          "bad query: " + e.getMessage() + (rest.isEmpty() ? "" : " at `" + rest + "`"));
    }
  }

  private Check check(TreeQuery.Test test, Map<String, List<String>> options) {
    try {
      return Check.of(test, options);
    } catch (IllegalArgumentException e) {
      throw at(
          text.indexOf("#" + test.name()), "bad query: `#" + test.name() + "`: " + e.getMessage());
    }
  }

  private void requireKnown(Template template, Collection<String> known, String what) {
    template.names().stream()
        .filter(name -> !known.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw at(text.indexOf("${" + name + "}"), "there is no " + what + " `" + name + "`");
            });
  }

  /**
   * A query in a literal string stands in the file as it is. One with escapes is placed by its key.
   */
  private int offsetIn(String source, int offset) {
    int key =
        Pattern.compile("(?m)^\\s*query\\s*=")
            .matcher(text)
            .results()
            .findFirst()
            .map(MatchResult::end)
            .orElse(0);
    int start = text.indexOf(source, key);
    return start < 0 ? key : start + offset;
  }

  private DrossException at(int offset, String reason) {
    String before = text.substring(0, Math.max(0, offset));
    return DrossException.input(
        "bad_rule",
        origin
            + ":"
            + (before.chars().filter(c -> c == '\n').count() + 1)
            + ": column "
            + (before.length() - before.lastIndexOf('\n'))
            + ": "
            + reason,
        "");
  }

  private String required(String key) {
    return table
        .string(key)
        .filter(value -> !value.isBlank())
        .orElseThrow(() -> table.invalid("a rule needs a `" + key + "`"));
  }
}
