package dev.dross.engine.compiler.built;

import dev.dross.engine.compiler.built.BuiltBody.Projection;
import dev.dross.engine.compiler.built.BuiltBody.Use;
import dev.dross.engine.compiler.text.Nesting;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A place in a MIR statement, such as {@code ((*_1).0: u8)}.
 *
 * @param start where its text starts in the statement
 */
record Place(String local, List<Projection> path, int start, int end) {
  private static final Pattern LOCAL = Pattern.compile("(?<![\\w'])_\\d+\\b");
  private static final Pattern VARIANT = Pattern.compile(" as [\\w#]+\\)");

  static List<Place> allIn(String code) {
    return LOCAL.matcher(code).results().map(found -> around(code, found)).toList();
  }

  /** Grows outwards from a local, one pair of brackets at a time. */
  private static Place around(String code, MatchResult local) {
    List<Projection> path = new ArrayList<>();
    int start = local.start();
    int end = local.end();
    while (end < code.length()) {
      boolean opened = code.startsWith("(", start - 1);
      Matcher variant = VARIANT.matcher(code).region(end, code.length());
      if (code.charAt(end) == '[') {
        path.add(new Projection("[]", ""));
        end = code.indexOf(']', end) + 1;
      } else if (code.startsWith("(*", start - 2) && code.charAt(end) == ')') {
        path.add(Projection.DEREF);
        start -= 2;
        end++;
      } else if (opened && code.charAt(end) == '.' && Nesting.find(code, ")", end) > 0) {
        int colon = code.indexOf(": ", end);
        int close = Nesting.find(code, ")", end);
        path.add(new Projection(code.substring(end, colon), code.substring(colon + 2, close)));
        start--;
        end = close + 1;
      } else if (opened && variant.lookingAt()) {
        path.add(new Projection("as", ""));
        start--;
        end = variant.end();
      } else {
        break;
      }
    }
    return new Place(local.group(), path, start, end);
  }

  /** What the statement does to it. */
  Use useIn(String code) {
    if (start == 0) {
      return Use.ASSIGN;
    }
    String before = code.substring(Math.max(0, start - 12), start);
    if (before.endsWith("move ")) {
      return Use.MOVE;
    }
    if (before.endsWith("copy ")) {
      return Use.COPY;
    }
    if (before.endsWith("&mut ") || before.endsWith("&raw mut ")) {
      return Use.BORROW_MUTABLY;
    }
    return before.endsWith("&") || before.endsWith("&raw const ") ? Use.BORROW : Use.INSPECT;
  }

  boolean startsWith(Place whole) {
    return local.equals(whole.local)
        && path.size() >= whole.path.size()
        && IntStream.range(0, whole.path.size())
            .allMatch(at -> path.get(at).text().equals(whole.path.get(at).text()));
  }
}
