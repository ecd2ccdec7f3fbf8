package dev.dross.engine.pack;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text in which {@code ${name}} stands for a capture or an option. */
record Template(String text) {
  private static final Pattern HOLE = Pattern.compile("\\$\\{([\\w.-]+)}");

  List<String> names() {
    return HOLE.matcher(text).results().map(hole -> hole.group(1)).toList();
  }

  String fill(UnaryOperator<String> values) {
    return HOLE.matcher(text)
        .replaceAll(hole -> Matcher.quoteReplacement(values.apply(hole.group(1))));
  }

  /**
   * With options filled in. A list that stands alone becomes its values; elsewhere they are joined
   * with {@code |}.
   */
  List<String> expand(Map<String, List<String>> options) {
    Matcher alone = HOLE.matcher(text);
    return alone.matches()
        ? options.getOrDefault(alone.group(1), List.of())
        : List.of(fill(name -> String.join("|", options.getOrDefault(name, List.of()))));
  }
}
