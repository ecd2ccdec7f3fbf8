package dev.dross.engine.syntax;

/** The part that a node plays in its parent: the grammar's field names. */
public enum Role {
  NONE,
  ALIAS,
  ALTERNATIVE,
  ARGUMENT,
  ARGUMENTS,
  BODY,
  BOUNDS,
  CONDITION,
  CONSEQUENCE,
  ELEMENT,
  FIELD,
  FUNCTION,
  LEFT,
  LIST,
  MACRO,
  NAME,
  OPERATOR,
  PARAMETERS,
  PATH,
  PATTERN,
  RETURN_TYPE,
  RIGHT,
  TRAIT,
  TYPE,
  TYPE_ARGUMENTS,
  TYPE_PARAMETERS,
  VALUE
}
