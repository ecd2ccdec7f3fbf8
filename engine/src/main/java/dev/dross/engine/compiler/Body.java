package dev.dross.engine.compiler;

import dev.dross.engine.compiler.text.Terminator;
import dev.dross.engine.source.RepoPath;
import java.util.List;

/**
 * What the compiler made of a function, or of a closure or an async block in one. Every line is one
 * of {@code file}.
 *
 * @param unread lines of MIR that dross did not understand, as they stand
 */
public record Body(
    String path,
    RepoPath file,
    int line,
    List<Local> locals,
    List<Block> blocks,
    List<Call> calls,
    List<Panic> panics,
    List<Drop> drops,
    List<String> unread) {
  /**
   * A variable, or a temporary.
   *
   * @param name its name in the source; for a temporary, its place
   * @param place what the blocks call it
   * @param line 0 if it comes from a macro
   */
  public record Local(String name, String type, String place, int line) {
    public boolean hasName() {
      return !name.equals(place);
    }
  }

  /** Statements that run in a row. A {@code cleanup} block runs only while a panic unwinds. */
  public record Block(
      String id,
      boolean cleanup,
      int line,
      List<String> statements,
      List<Terminator.Target> next) {}

  public record Call(String callee, int line, Callee.Dispatch dispatch) {}

  /** {@code kind} is one word, such as "index" or "unwrap". */
  public record Panic(String kind, int line, String detail) {}

  public record Drop(String type, int line, String name) {}
}
