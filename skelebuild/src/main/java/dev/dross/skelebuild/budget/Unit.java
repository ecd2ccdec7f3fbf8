package dev.dross.skelebuild.budget;

import org.jspecify.annotations.Nullable;

/** Something that can be left out on its own. Two are equal only if they are the same object. */
public final class Unit {
  /** What it is, in the order in which such things go. */
  public enum Kind {
    BODY,
    PRIVATE_ITEM,
    DOCS,
    PUBLIC_ITEM,
    /** Some lines of a file or a hunk. */
    QUOTED_LINES,
    NOTE_LINES
  }

  final Kind kind;
  final boolean isNamed;
  final String name;
  final int size;

  /** What it cannot be shown without. */
  final @Nullable Unit holder;

  /** Of two of a kind, the one that is worth less goes first. */
  final double worth;

  Unit(Kind kind, boolean isNamed, String name, int size, @Nullable Unit holder, double worth) {
    this.kind = kind;
    this.isNamed = isNamed;
    this.name = name;
    this.size = size;
    this.holder = holder;
    this.worth = worth;
  }

  public Kind kind() {
    return kind;
  }

  /** In bytes. */
  public int size() {
    return size;
  }

  public String name() {
    return name;
  }

  /**
   * What the user has named, quoted or written outlasts all the rest. Nothing outlasts its holder.
   */
  int stage() {
    int named =
        switch (kind) {
          case BODY -> 0;
          case DOCS -> 1;
          case QUOTED_LINES -> 2;
          case PRIVATE_ITEM, PUBLIC_ITEM -> 3;
          case NOTE_LINES -> 4;
        };
    int own = isNamed ? Kind.values().length + named : kind.ordinal();
    return holder == null ? own : Math.min(own, holder.stage());
  }

  int depth() {
    return holder == null ? 0 : holder.depth() + 1;
  }
}
