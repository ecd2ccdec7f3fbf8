package dev.dross.serve.tools;

import dev.dross.engine.session.Answer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A tool's answer: what holds for the whole, and one page of its list. Ask again with {@code
 * nextOffset} for more.
 */
record Page(
    Map<String, Object> summary,
    int total,
    @Nullable Integer nextOffset,
    List<?> items,
    List<String> warnings) {
  static final int MAX_ITEMS = 500;

  /**
   * The warnings stand at the top, as in every answer, and also in the summary, where some tools
   * have always had them.
   */
  static Page of(
      Answer<?> answer, Map<String, Object> summary, List<?> all, int offset, int limit) {
    Map<String, Object> whole = new TreeMap<>(summary);
    whole.put("warnings", answer.warnings());
    int from = Math.min(offset, all.size());
    int to = Math.min(all.size(), from + Math.clamp(limit, 1, MAX_ITEMS));
    return new Page(
        whole, all.size(), to < all.size() ? to : null, all.subList(from, to), answer.warnings());
  }
}
