package dev.dross.engine.loss;

import dev.dross.engine.model.Decl;
import dev.dross.engine.source.RepoPath;
import java.util.Comparator;

/**
 * A charge with its exact part of the composite loss.
 *
 * @param penalty in lines, weighted
 * @param label what screens call its kind
 */
public record Hotspot(
    Dimension dimension, String label, Charge charge, double penalty, double loss) {
  public Hotspot(Dimension dimension, Charge charge, double penalty, double loss) {
    this(dimension, dimension.label(), charge, penalty, loss);
  }

  /** Largest first, and in source order among equals. */
  public static final Comparator<Hotspot> WORST_FIRST = Hotspot::worstFirst;

  public Decl decl() {
    return charge.decl();
  }

  public String path() {
    return decl().path();
  }

  public RepoPath file() {
    return decl().file().path();
  }

  public int line() {
    return decl().line();
  }

  public String detail() {
    return charge.detail();
  }

  /** {@code file:line}. */
  public String location() {
    return file() + ":" + line();
  }

  // Written out, since a chain of comparators is slow under the quick compiler.
  private static int worstFirst(Hotspot one, Hotspot other) {
    int order = Double.compare(other.penalty, one.penalty);
    order = order != 0 ? order : one.file().compareTo(other.file());
    order = order != 0 ? order : Integer.compare(one.line(), other.line());
    return order != 0 ? order : one.dimension.compareTo(other.dimension);
  }
}
