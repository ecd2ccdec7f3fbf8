package dev.dross.engine.syntax;

import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.source.Span;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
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

  private static final int CAPTURE_BYTES = 40;
  private static final List<String> ERRORS =
      List.of(
          "",
          "bad syntax",
          "no such kind of node",
          "no such field",
          "no such capture",
          "a pattern that no Rust code can match");
  private static final Map<String, TreeQuery> COMPILED = new ConcurrentHashMap<>();
  private static final long IS_LATE = lateness();

  private final long address;
  private final List<String> captures = new ArrayList<>();
  private final List<List<Test>> tests = new ArrayList<>();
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
    byte[] bytes = text.getBytes(UTF_8);
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment out = arena.allocate(JAVA_INT, 2);
      address =
          Library.pointer(
              "ts_query_new",
              Core.rust().address(),
              arena.allocateFrom(text).address(),
              bytes.length,
              out.address(),
              out.address() + Integer.BYTES);
      if (address == 0) {
        throw new Malformed(
            ERRORS.get(Math.clamp(out.getAtIndex(JAVA_INT, 1), 1, ERRORS.size() - 1)),
            new String(bytes, 0, Math.clamp(out.get(JAVA_INT, 0), 0, bytes.length), UTF_8)
                .length());
      }
      for (int id = 0; id < (int) Library.call(JAVA_INT, "ts_query_capture_count", address); id++) {
        captures.add(string("ts_query_capture_name_for_id", id, out));
      }
      for (int pattern = 0;
          pattern < (int) Library.call(JAVA_INT, "ts_query_pattern_count", address);
          pattern++) {
        tests.add(readTests(pattern, out));
      }
    }
  }

  /** Compiles a query, or throws {@link Malformed}. */
  public static TreeQuery of(String text) {
    return COMPILED.computeIfAbsent(text, TreeQuery::new);
  }

  public List<String> captures() {
    return List.copyOf(captures);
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
    List<Captured> matches = new ArrayList<>();
    for (QueryTarget.Part part : stopped ? List.<QueryTarget.Part>of() : target.parts()) {
      run(part, matches);
    }
    return stopped ? List.of() : matches;
  }

  private void run(QueryTarget.Part part, List<Captured> matches) {
    long cursor = Library.pointer("ts_query_cursor_new");
    try (Arena arena = Arena.ofConfined()) {
      long deadline = System.nanoTime() + TIME_LIMIT.toNanos();
      MemorySegment match = arena.allocate(JAVA_LONG, 2);
      Library.run("ts_query_cursor_set_match_limit", cursor, OPEN_MATCHES);
      Library.run(
          "ts_query_cursor_exec_with_options",
          cursor,
          address,
          Library.call(Library.NODE, "ts_tree_root_node", arena, part.address()),
          arena.allocateFrom(JAVA_LONG, deadline, IS_LATE).address());
      while (!stopped
          && matches.size() < MATCHES
          && (boolean)
              Library.call(JAVA_BOOLEAN, "ts_query_cursor_next_match", cursor, match.address())) {
        matches.add(read(match, part.offset()));
      }
      if (matches.size() >= MATCHES
          || System.nanoTime() - deadline > 0
          || (boolean)
              Library.call(JAVA_BOOLEAN, "ts_query_cursor_did_exceed_match_limit", cursor)) {
        stopped = true;
      }
    } finally {
      Library.run("ts_query_cursor_delete", cursor);
    }
  }

  /**
   * Reads a {@code TSQueryMatch}: id, pattern, count, and a pointer to nodes that are each followed
   * by their capture's id.
   */
  private Captured read(MemorySegment match, int offset) {
    int count = Short.toUnsignedInt(match.get(JAVA_SHORT, 6));
    MemorySegment all = Library.at(match.get(JAVA_LONG, 8), (long) count * CAPTURE_BYTES);
    Map<String, List<Span>> spans = new LinkedHashMap<>();
    Map<String, Integer> symbols = new HashMap<>();
    for (long at = 0; at < all.byteSize(); at += CAPTURE_BYTES) {
      MemorySegment node = all.asSlice(at, Library.NODE);
      String name = captures.get(all.get(JAVA_INT, at + Library.NODE.byteSize()));
      symbols.put(
          name, Short.toUnsignedInt((short) Library.call(JAVA_SHORT, "ts_node_symbol", node)));
      spans
          .computeIfAbsent(name, _ -> new ArrayList<>())
          .add(
              new Span(
                  offset + node.get(JAVA_INT, 0),
                  offset + (int) Library.call(JAVA_INT, "ts_node_end_byte", node)));
    }
    return new Captured(Short.toUnsignedInt(match.get(JAVA_SHORT, 4)), spans, symbols);
  }

  /** The steps are pairs of a type (0 ends a predicate, 1 is a capture, 2 a string) and an id. */
  private List<Test> readTests(int pattern, MemorySegment out) {
    long first =
        Library.pointer("ts_query_predicates_for_pattern", address, pattern, out.address());
    int[] steps = Library.at(first, out.get(JAVA_INT, 0) * 2L * Integer.BYTES).toArray(JAVA_INT);
    List<Test> found = new ArrayList<>();
    List<Argument> words = new ArrayList<>();
    for (int at = 0; at < steps.length; at += 2) {
      if (steps[at] == 0) {
        found.add(new Test(words.removeFirst().text(), List.copyOf(words)));
        words.clear();
      } else {
        words.add(
            new Argument(
                steps[at] == 1
                    ? captures.get(steps[at + 1])
                    : string("ts_query_string_value_for_id", steps[at + 1], out),
                steps[at] == 1));
      }
    }
    return found;
  }

  private String string(String function, int id, MemorySegment length) {
    long start = Library.pointer(function, address, id, length.address());
    return new String(Library.at(start, length.get(JAVA_INT, 0)).toArray(JAVA_BYTE), UTF_8);
  }

  /** tree-sitter calls this as it works, with a state whose first word is the deadline. */
  static boolean isLate(long state) {
    return System.nanoTime() - Library.at(state, Long.BYTES).get(JAVA_LONG, 0) > 0;
  }

  private static long lateness() {
    try {
      return Linker.nativeLinker()
          .upcallStub(
              MethodHandles.lookup()
                  .findStatic(
                      TreeQuery.class, "isLate", MethodType.methodType(boolean.class, long.class)),
              FunctionDescriptor.of(JAVA_BOOLEAN, JAVA_LONG),
              Arena.global())
          .address();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
