package dev.dross.engine.optimize.llm;

import dev.dross.engine.lint.Secrets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Keeps the keys of an environment out of all that is stored or shown. */
public final class Keys {

  private static final Pattern NAME = Pattern.compile("(?i).*(key|token|secret|password)");
  private static final int SHORTEST = 8;

  private Keys() {}

  public static UnaryOperator<String> hiding(Map<String, String> environment) {
    List<String> keys =
        environment.entrySet().stream()
            .filter(variable -> NAME.matcher(variable.getKey()).matches())
            .map(variable -> variable.getValue().strip())
            .filter(key -> key.length() >= SHORTEST)
            .sorted(Comparator.comparingInt(String::length).reversed())
            .toList();
    return text -> keys.stream().reduce(text, (rest, key) -> rest.replace(key, Secrets.MASK));
  }
}
