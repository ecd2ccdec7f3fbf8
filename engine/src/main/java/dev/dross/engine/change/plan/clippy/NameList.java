package dev.dross.engine.change.plan.clippy;

import java.util.Set;

/** Reads the lists of names that this package keeps in text blocks. */
final class NameList {
  private NameList() {}

  static Set<String> of(String names) {
    return Set.of(names.strip().split("\\s+", -1));
  }
}
