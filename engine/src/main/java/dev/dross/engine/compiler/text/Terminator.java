package dev.dross.engine.compiler.text;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** What ends a basic block. {@code action} is its text without the blocks that it may go on to. */
public record Terminator(String action, List<Target> targets) {
  private static final Pattern TARGETS =
      Pattern.compile("\\[[^\\[\\]]*\\]|bb\\d+|unwind[ :][\\w() ]+");
  private static final Pattern TARGET = Pattern.compile("(?:([^\\[,:]+): )?(bb\\d+)");

  /** {@code when} is empty, a value, or a word such as "return" or "unwind". */
  public record Target(String when, String block) {}

  public static Terminator of(MirBody.BasicBlock block) {
    String text = block.statements().isEmpty() ? "" : block.statements().getLast().text();
    int arrow = text.lastIndexOf(" -> ");
    if (arrow < 0 || !TARGETS.matcher(text).region(arrow + 4, text.length()).matches()) {
      return new Terminator(text, List.of());
    }
    return new Terminator(
        text.substring(0, arrow),
        TARGET
            .matcher(text.substring(arrow + 4))
            .results()
            .map(
                found ->
                    new Target(
                        Objects.requireNonNullElse(found.group(1), "").strip(), found.group(2)))
            .toList());
  }

  /**
   * The path of the function that it calls, or for a function pointer something like {@code move
   * _3}.
   */
  public Optional<String> callee() {
    int assigned = action.endsWith(")") ? Nesting.find(action, " = ", 0) : -1;
    if (assigned < 0) {
      return Optional.empty();
    }
    String call = action.substring(assigned + 3);
    boolean isPointer =
        call.startsWith("move ") || call.startsWith("copy ") || call.startsWith("const ");
    int arguments = isPointer ? call.lastIndexOf('(') : Nesting.find(call, "(", 0);
    return arguments <= 0 ? Optional.empty() : Optional.of(call.substring(0, arguments));
  }

  public Optional<String> dropped() {
    return action.startsWith("drop(")
        ? Optional.of(action.substring("drop(".length(), action.length() - 1))
        : Optional.empty();
  }

  /** The message of a check that the compiler put in, such as that of an index. */
  public Optional<String> check() {
    int open = action.indexOf('"');
    return action.startsWith("assert(") && open > 0
        ? Optional.of(action.substring(open + 1, action.lastIndexOf('"')))
        : Optional.empty();
  }
}
