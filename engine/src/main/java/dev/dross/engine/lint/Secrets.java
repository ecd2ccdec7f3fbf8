package dev.dross.engine.lint;

import dev.dross.engine.Internal;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Masks what {@link SecretLiteral} reports, in text that need not be Rust or even whole: a diff, a
 * document, an {@code .env} file or a compiler's message.
 */
@Internal
public final class Secrets {
  public static final String MASK = "[secret]";

  /** Set to 1, it asks for secrets as they are. */
  public static final String VARIABLE = "DROSS_SHOW_SECRETS";

  private static final int SHOWN = 4;
  private static final Pattern SIGN_OF_A_NAME =
      Pattern.compile("(?i)passw|passphrase|secret|key|token");

  /** A name, and the first string that is given to it or compared with it. */
  private static final Pattern QUOTED_VALUE =
      Pattern.compile(
          "(?<![\\w.])([\\w.]{5,80}+)[\"']?\\s*(?:[:=]|!=)(?=[^\";{},]{0,100}?[\"']([^\"'\\s]{8,199})[\"'])");

  /** The same without quotes, as in an {@code .env} or a YAML file. */
  private static final Pattern BARE_VALUE =
      Pattern.compile(
          "(?m)^[-+ ]?\\s{0,40}(?:export )?([\\w.]{5,80}+)(?:=|: )([\\w+/=@!#$%^&*~-]{8,199})$");

  private static final Pattern PRIVATE_KEY =
      Pattern.compile(
          "(?s)(?<=PRIVATE KEY-----).{1,10000}?(?=-----END|\\z|\"\\s*[;,)]|\n```|\n@@)");
  private static final Pattern KEY_DATA =
      Pattern.compile("(?<!\\\\)[A-Za-z0-9/][A-Za-z0-9+/=]{15,}");

  /** In a diff, a line of a key may stand far from the line that opens it. */
  private static final Pattern LINE_OF_A_KEY =
      Pattern.compile(
          "(?m)^[-+ ] *(?=\\S*[a-z])(?=\\S*[A-Z])([A-Za-z0-9+/]{40,80}={0,2})(?:\\\\n\\\\?)?$");

  private Secrets() {}

  /** What hides secrets, unless this environment asks for them. */
  public static UnaryOperator<String> maskingFor(Map<String, String> environment) {
    return "1".equals(environment.get(VARIABLE)) ? UnaryOperator.identity() : Secrets::masked;
  }

  public static String masked(String text) {
    Set<String> found = foundIn(text);
    if (text.contains("@@ -")) {
      // A name and its value may lie on two lines, with the other side's between them.
      found.addAll(foundIn(text.replaceAll("(?m)^-.*\n|^\\+", "")));
      found.addAll(foundIn(text.replaceAll("(?m)^\\+.*\n|^-", "")));
    }
    return without(found, text);
  }

  private static Set<String> foundIn(String text) {
    Set<String> found = new HashSet<>();
    for (SecretLiteral.Format format : SecretLiteral.FORMATS) {
      if (text.contains(format.sign())) {
        format
            .pattern()
            .matcher(text)
            .results()
            .forEach(match -> found.addAll(secretsAt(match, text)));
      }
    }
    if (SIGN_OF_A_NAME.matcher(text).find()) {
      Stream.of(QUOTED_VALUE, BARE_VALUE)
          .flatMap(pattern -> pattern.matcher(text).results())
          .filter(
              match ->
                  SecretLiteral.SECRET_NAME.matcher(match.group(1)).matches()
                      && SecretLiteral.RANDOM.matcher(match.group(2)).matches())
          .forEach(match -> found.add(match.group(2)));
    }
    if (text.contains("PRIVATE KEY-----")) {
      LINE_OF_A_KEY.matcher(text).results().forEach(line -> found.add(line.group(1)));
    }
    return found;
  }

  private static String without(Set<String> found, String text) {
    String masked = text;
    // The longest first, since one may hold another.
    for (String secret :
        found.stream()
            .sorted(
                Comparator.comparingInt(String::length)
                    .reversed()
                    .thenComparing(Comparator.naturalOrder()))
            .toList()) {
      if (!SecretLiteral.PLACEHOLDER.matcher(secret).find()) {
        masked =
            masked.replace(
                secret, secret.substring(0, Math.min(SHOWN, secret.length() / 8)) + MASK);
      }
    }
    return masked;
  }

  /** The same for every string in a JSON value, which is changed in place. */
  public static JsonNode masked(JsonNode value, UnaryOperator<String> mask) {
    if (value instanceof ObjectNode object) {
      List.copyOf(object.propertyNames())
          .forEach(key -> object.set(key, masked(object.path(key), mask)));
    } else if (value instanceof ArrayNode array) {
      IntStream.range(0, array.size()).forEach(at -> array.set(at, masked(array.path(at), mask)));
    }
    return value.isString()
        ? JsonNodeFactory.instance.stringNode(mask.apply(value.asString()))
        : value;
  }

  /** A format matches only as much as it takes to be sure. */
  private static List<String> secretsAt(MatchResult match, String text) {
    if (match.group().startsWith("://")) {
      return List.of(
          match.group().substring(match.group().indexOf(':', 1) + 1, match.group().length() - 1));
    }
    if (match.group().startsWith("PRIVATE KEY")) {
      Matcher key = PRIVATE_KEY.matcher(text);
      String data = key.find(match.start()) ? key.group() : match.group();
      return KEY_DATA.matcher(data).results().map(MatchResult::group).toList();
    }
    int end = match.end();
    while (end < text.length()
        && (Character.isLetterOrDigit(text.charAt(end)) || "_-".indexOf(text.charAt(end)) >= 0)) {
      end++;
    }
    return List.of(text.substring(match.start(), end));
  }
}
