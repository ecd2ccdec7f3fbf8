package dev.dross.engine.refactor.scope;

import java.util.List;

/**
 * Something that a region takes from its function: a variable, or one field of it.
 *
 * @param field empty for the whole variable
 * @param type of what is taken, as rustc prints it
 * @param mutated whether the region changes it, or what it refers to
 * @param mentions the nodes that stand for it: its names, or its field expressions
 */
public record Input(
    Variable variable,
    String field,
    String type,
    Passing passing,
    boolean mutated,
    List<Integer> mentions) {
  /** How the helper gets it. */
  public enum Passing {
    /** A copy, or a reference that is handed on. */
    AS_IS,
    MOVED,
    BORROWED,
    BORROWED_MUTABLY;

    public boolean isBorrow() {
      return this == BORROWED || this == BORROWED_MUTABLY;
    }
  }

  /** The parameter's name. */
  public String name() {
    return field.isEmpty() ? variable.name() : field;
  }

  /** How the function names it. */
  public String place() {
    return field.isEmpty() ? variable.name() : variable.name() + "." + field;
  }

  public boolean isSelf() {
    return variable.isSelf() && field.isEmpty();
  }
}
