package dev.dross.engine.facts;

/** The kinds of declaration, each with its Rust keyword. */
public enum ItemKind {
  MODULE("mod"),
  FUNCTION("fn"),
  STRUCT("struct"),
  ENUM("enum"),
  UNION("union"),
  TRAIT("trait"),
  IMPL("impl"),
  ALIAS("type"),
  CONST("const"),
  STATIC("static"),
  MACRO("macro");

  private final String keyword;

  ItemKind(String keyword) {
    this.keyword = keyword;
  }

  public String keyword() {
    return keyword;
  }

  /** Whether the name lives in Rust's type namespace, where a path can go on through it. */
  public boolean isType() {
    return this == MODULE
        || this == STRUCT
        || this == ENUM
        || this == UNION
        || this == TRAIT
        || this == ALIAS;
  }
}
