package dev.dross.engine.syntax;

import static java.lang.foreign.ValueLayout.ADDRESS;

import io.github.treesitter.jtreesitter.internal.TSNode;
import io.github.treesitter.jtreesitter.internal.TSQueryCursorOptions;
import io.github.treesitter.jtreesitter.internal.TreeSitter;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.time.Duration;

/**
 * Ends a query that runs for too long, even while tree-sitter is between two matches.
 *
 * <p>jtreesitter 0.26.0 has a progress callback for this, but frees it before the first match is
 * looked for, which crashes the process. So {@link CoreLookup} gives it a {@code
 * ts_query_cursor_exec} that sets a callback that is never freed.
 */
final class QueryDeadline {
  /** When this thread's query must end, by {@link System#nanoTime}. */
  private static final ScopedValue<Long> END = ScopedValue.newInstance();

  private static final MemorySegment OPTIONS = options();

  private QueryDeadline() {}

  /** Runs {@code search}, whose query cursors end at the limit. Returns whether it was in time. */
  static boolean within(Duration limit, Runnable search) {
    long end = System.nanoTime() + limit.toNanos();
    ScopedValue.where(END, end).run(search);
    return !isPast(end);
  }

  /** {@link #exec} as a C function. */
  static MemorySegment timedExec() {
    FunctionDescriptor signature = FunctionDescriptor.ofVoid(ADDRESS, ADDRESS, TSNode.layout());
    try {
      MethodHandle exec =
          MethodHandles.lookup().findStatic(QueryDeadline.class, "exec", signature.toMethodType());
      return Linker.nativeLinker().upcallStub(exec, signature, Arena.global());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot link the queries' time limit", e);
    }
  }

  static void exec(MemorySegment cursor, MemorySegment query, MemorySegment node) {
    TreeSitter.ts_query_cursor_exec_with_options(cursor, query, node, OPTIONS);
  }

  private static MemorySegment options() {
    MemorySegment options = TSQueryCursorOptions.allocate(Arena.global());
    MemorySegment isLate =
        TSQueryCursorOptions.progress_callback.allocate(
            _ -> END.isBound() && isPast(END.get()), Arena.global());
    TSQueryCursorOptions.progress_callback(options, isLate);
    return options;
  }

  private static boolean isPast(long time) {
    return System.nanoTime() - time > 0;
  }
}
