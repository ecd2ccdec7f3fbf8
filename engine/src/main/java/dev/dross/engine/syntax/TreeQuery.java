package dev.dross.engine.syntax;

import dev.dross.engine.source.Span;
import io.github.treesitter.jtreesitter.Node;
import io.github.treesitter.jtreesitter.Query;
import io.github.treesitter.jtreesitter.QueryCapture;
import io.github.treesitter.jtreesitter.QueryCursor;
import io.github.treesitter.jtreesitter.QueryMatch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A compiled tree-sitter query. It lasts as long as the process, and any thread may run it. */
public final class TreeQuery {
  /**
   * What one file may cost. Queries that mean to end need milliseconds and a few dozen open
   * matches.
   */
  public static final Duration TIME_LIMIT = Duration.ofSeconds(5);

  private static final int OPEN_MATCHES = 1_024;
  private static final int MATCHES = 200_000;

  private static final Map<String, TreeQuery> COMPILED = new ConcurrentHashMap<>();

  private final Query query;
  private final List<List<Test>> tests;
  private volatile boolean stopped;

  /**
   * A predicate such as {@code (#eq? @name "x")}. tree-sitter only parses them: the caller applies
   * them.
   */
  public record Test(String name, List<Argument> arguments) {}

  /** A capture's name, or a string. */
  public record Argument(String text, boolean isCapture) {}

  /**
   * One match of one of the query's patterns; a repeated capture has several spans. {@code symbols}
   * tells a capture from a parent of the same extent.
   */
  public record Captured(
      int pattern, Map<String, List<Span>> spans, Map<String, Integer> symbols) {}

  /** The query's text is wrong at {@link #offset}, in chars. */
  public static final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1L;
    public final int offset;

    Malformed(String reason, int offset) {
      super(reason);
      this.offset = offset;
    }
  }

  private TreeQuery(String text) {
    QuerySource source = new QuerySource(text);
    query = source.compile();
    tests = source.tests(query);
  }

  /** Compiles a query, or throws {@link Malformed}. */
  public static TreeQuery of(String text) {
    return COMPILED.computeIfAbsent(text, TreeQuery::new);
  }

  public List<String> captures() {
    return List.copyOf(query.getCaptureNames());
  }

  /** The predicates of each pattern. */
  public List<List<Test>> tests() {
    return List.copyOf(tests);
  }

  /** Whether it has run past a limit. From then on it matches nothing. */
  public boolean isStopped() {
    return stopped;
  }

  public List<Captured> matches(QueryTarget target) {
    return matches(target, TIME_LIMIT);
  }

  List<Captured> matches(QueryTarget target, Duration limit) {
    List<Captured> matches = new ArrayList<>();
    for (QueryTarget.Part part : stopped ? List.<QueryTarget.Part>of() : target.parts()) {
      if (!QueryDeadline.within(limit, () -> search(part, matches))) {
        stopped = true;
      }
    }
    return stopped ? List.of() : matches;
  }

  private void search(QueryTarget.Part part, List<Captured> matches) {
    try (QueryCursor cursor = new QueryCursor(query)) {
      cursor.setMatchLimit(OPEN_MATCHES);
      Iterator<QueryMatch> found = cursor.findMatches(part.tree().getRootNode()).iterator();
      while (!stopped && matches.size() < MATCHES && found.hasNext()) {
        matches.add(read(found.next(), part.offset()));
      }
      if (matches.size() >= MATCHES || cursor.didExceedMatchLimit()) {
        stopped = true;
      }
    }
  }

  private static Captured read(QueryMatch match, int offset) {
    Map<String, List<Span>> spans = new LinkedHashMap<>();
    Map<String, Integer> symbols = new HashMap<>();
    for (QueryCapture capture : match.captures()) {
      Node node = capture.node();
      symbols.put(capture.name(), Short.toUnsignedInt(node.getSymbol()));
      spans
          .computeIfAbsent(capture.name(), _ -> new ArrayList<>())
          .add(new Span(offset + node.getStartByte(), offset + node.getEndByte()));
    }
    return new Captured(match.patternIndex(), spans, symbols);
  }
}
