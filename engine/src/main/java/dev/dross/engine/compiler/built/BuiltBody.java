package dev.dross.engine.compiler.built;

import dev.dross.engine.source.Span;
import java.util.List;

/**
 * The MIR of one function, closure or async block. Spans are bytes of the file that it is in.
 *
 * @param anchor an offset in its head, which tells whose body it is
 * @param depth how many closures and async bodies it lies in, itself included
 * @param result its return type
 * @param results each place that sets its result
 * @param steps the statements that call something, load a constant or take a reference
 */
public record BuiltBody(
    int anchor,
    int depth,
    String result,
    List<Local> locals,
    List<Access> accesses,
    List<Step> results,
    List<Step> steps) {
  /** The span of code that a macro of the standard library wrote. */
  public static final Span IN_STD = new Span(0, 0);

  /** The span of code that a macro from another file wrote. */
  public static final Span IN_MACRO = new Span(1, 1);

  /**
   * A variable, or a temporary.
   *
   * @param name empty for a temporary
   * @param droppedAt where its scope ends; -1 if its type has no destructor
   * @param movedWhole whether some statement moves all of it
   */
  public record Local(String name, String type, Span span, int droppedAt, boolean movedWhole) {}

  /** What a statement does to a place. */
  public enum Use {
    /** Looks at its variant or its length. */
    INSPECT,
    COPY,
    BORROW,
    BORROW_MUTABLY,
    ASSIGN,
    MOVE
  }

  /**
   * One use of a variable, or of a part of it.
   *
   * @param declared the span of the variable's declaration
   * @param path the way from the variable to the part
   * @param captured the type that a closure sees it as; empty in the body that declares it
   * @param narrowed whether the closure has captured only a field of it
   */
  public record Access(
      String name,
      Span declared,
      Use use,
      List<Projection> path,
      String captured,
      boolean narrowed,
      Span span) {}

  /** A dereference, a field with its {@code type}, a variant or an index. */
  public record Projection(String text, String type) {
    public static final Projection DEREF = new Projection("*", "");

    public boolean isField() {
      return text.startsWith(".");
    }
  }

  /** The right side of a statement, as rustc prints it. */
  public record Step(String text, Span span) {}
}
