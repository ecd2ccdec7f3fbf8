package dev.dross.engine.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.dross.engine.syntax.TreeQuery.Argument;
import dev.dross.engine.syntax.TreeQuery.Malformed;
import dev.dross.engine.syntax.TreeQuery.Test;
import io.github.treesitter.jtreesitter.Query;
import io.github.treesitter.jtreesitter.QueryError;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A query's text, with its predicates read out and masked.
 *
 * <p>jtreesitter does not list a query's predicates, refuses an empty string in one, and applies
 * those that it knows by itself: before a pack's options are filled in, and with a regex engine
 * that can run away. So it gets {@code (#xq? @name )} for {@code (#eq? @name "a")}. The mask has
 * the same length, so tree-sitter still finds each mistake, in the same place.
 */
final class QuerySource {
  private static final String WORD = "[\\pL\\pM\\pN_-][\\pL\\pM\\pN_.-]*";

  /** A comment, a string, a predicate's name, a capture or word, or one other character. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s);[^\\n]*|\"(?:[^\"\\\\\\n]|\\\\.)*\"|[#.]" + WORD + "[?!]|@?" + WORD + "|\\S");

  private static final Pattern PREDICATE_NAME = Pattern.compile("[#.]" + WORD + "[?!]");
  private static final Pattern BARE_ARGUMENT = Pattern.compile(WORD);

  /** A {@link QueryError} tells its position in its message alone, in the locale's digits. */
  private static final Pattern POSITION = Pattern.compile("row (\\p{Nd}+), column (\\p{Nd}+)");

  private final StringBuilder masked;
  private final NavigableMap<Integer, Test> testsByOffset = new TreeMap<>();

  QuerySource(String text) {
    masked = new StringBuilder(text);
    Matcher token = TOKEN.matcher(text);
    String previous = "";
    while (token.find()) {
      String word = token.group();
      if (previous.equals("(") && PREDICATE_NAME.matches(word)) {
        readPredicate(token);
      }
      previous = word.startsWith(";") ? previous : word;
    }
  }

  /** Compiles the masked text, or throws {@link Malformed}. */
  Query compile() {
    // jtreesitter gives the count of chars for that of bytes, so the padding makes up the
    // difference. One more space keeps it from reading past the end when it quotes a bad name.
    String source = masked.toString();
    String padded = source + " ".repeat(byteLength(source) - source.length() + 1);
    try {
      return new Query(Core.rust().language(), padded);
    } catch (QueryError error) {
      throw new Malformed(reason(error), charOffset(byteOffset(error, padded)));
    }
  }

  /** The predicates of each pattern of the query that {@link #compile} gave. */
  List<List<Test>> tests(Query query) {
    List<List<Test>> tests = new ArrayList<>();
    for (int pattern = 0; pattern < query.getPatternCount(); pattern++) {
      int start = charOffset(query.startByteForPattern(pattern));
      int end = charOffset(query.endByteForPattern(pattern));
      tests.add(List.copyOf(testsByOffset.subMap(start, end).values()));
    }
    return tests;
  }

  private void readPredicate(Matcher token) {
    int start = token.start() + 1;
    String name = token.group().substring(1);
    // The names that jtreesitter knows all start with a small ASCII letter, and none with this one.
    if (name.charAt(0) >= 'a' && name.charAt(0) <= 'z') {
      masked.setCharAt(start, 'x');
    }
    List<Argument> arguments = new ArrayList<>();
    while (token.find() && !token.group().equals(")")) {
      String word = token.group();
      if (word.startsWith("@")) {
        arguments.add(new Argument(word.substring(1), true));
      } else if (word.startsWith("\"") && word.length() > 1) {
        arguments.add(new Argument(unquote(word), false));
        masked.replace(token.start(), token.end(), " ".repeat(word.length()));
      } else if (BARE_ARGUMENT.matches(word)) {
        arguments.add(new Argument(word, false));
      }
    }
    testsByOffset.put(start, new Test(name, List.copyOf(arguments)));
  }

  private static String unquote(String literal) {
    StringBuilder value = new StringBuilder();
    int at = 1;
    while (at < literal.length() - 1) {
      char next = literal.charAt(at++);
      value.append(next == '\\' ? unescape(literal.charAt(at++)) : next);
    }
    return value.toString();
  }

  private static char unescape(char letter) {
    return switch (letter) {
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case '0' -> '\0';
      default -> letter;
    };
  }

  private static String reason(QueryError error) {
    return switch (error) {
      case QueryError.Syntax _, QueryError.Predicate _ -> "bad syntax";
      case QueryError.NodeType _ -> "no such kind of node";
      case QueryError.Field _ -> "no such field";
      case QueryError.Capture _ -> "no such capture";
      case QueryError.Structure _ -> "a pattern that no Rust code can match";
    };
  }

  /** jtreesitter splits the byte offset into a row and a column by the lines' lengths in chars. */
  private static int byteOffset(QueryError error, String source) {
    Matcher position = POSITION.matcher(String.valueOf(error.getMessage()));
    if (!position.find()) {
      return source.length();
    }
    int lineStart = 0;
    for (int row = Integer.parseInt(position.group(1)); row > 0; row--) {
      lineStart = source.indexOf('\n', lineStart) + 1;
    }
    return lineStart + Integer.parseInt(position.group(2));
  }

  private int charOffset(int byteOffset) {
    byte[] bytes = masked.toString().getBytes(UTF_8);
    return new String(bytes, 0, Math.min(byteOffset, bytes.length), UTF_8).length();
  }

  private static int byteLength(String text) {
    return text.getBytes(UTF_8).length;
  }
}
