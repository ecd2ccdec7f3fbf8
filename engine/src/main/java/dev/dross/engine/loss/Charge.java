package dev.dross.engine.loss;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.facts.FunctionFacts;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one dimension holds against one declaration.
 *
 * @param penalty in lines, before weighting
 * @param needless the lines that the fix would delete, which therefore do not count as code
 * @param detail the reason, a colon and the fix, in plain words
 * @param marks the lines to blame
 * @param related the twins of a duplicate, or the modules that a module calls
 * @param copied only for duplication
 */
public record Charge(
    Decl decl,
    double penalty,
    double needless,
    String detail,
    List<Mark> marks,
    List<Decl> related,
    @Nullable Copied copied) {
  public Charge(
      Decl decl,
      double penalty,
      double needless,
      String detail,
      List<Mark> marks,
      List<Decl> related) {
    this(decl, penalty, needless, detail, marks, related, null);
  }

  /** Some lines of a declaration. */
  public record Lines(Decl decl, int line, int endLine) {}

  /**
   * The largest copy in a declaration.
   *
   * @param first the declaration with the first copy of its group, under which the group is listed
   */
  public record Copied(Lines own, Lines twin, Decl first) {}

  /** Lines that cause loss, with a few words for the first of them. */
  public record Mark(int line, int endLine, String note) {
    static Mark at(int line, String note) {
      return new Mark(line, line, note);
    }

    static Mark over(Decl decl) {
      return new Mark(decl.line(), decl.item().endLine(), "");
    }
  }

  static Charge of(Decl decl, double penalty, String detail, List<Mark> marks) {
    return new Charge(decl, penalty, 0, detail, marks, List.of());
  }

  /** The production functions that have a body, and the constants whose values hold code. */
  static Stream<Decl> bodies(Workspace workspace) {
    return workspace.bodies().stream();
  }

  /** The code of one of {@link #bodies}. */
  static FunctionFacts code(Decl body) {
    return requireNonNull(body.code());
  }

  /** "line 7" or "lines 7-9". */
  static String lines(int line, int endLine) {
    return line == endLine ? "line " + line : "lines " + line + "-" + endLine;
  }

  /** The production functions that have a body. */
  static Stream<Decl> functions(Workspace workspace) {
    return bodies(workspace).filter(decl -> decl.kind() == ItemKind.FUNCTION);
  }
}
