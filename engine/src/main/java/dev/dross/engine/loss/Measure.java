package dev.dross.engine.loss;

import dev.dross.engine.model.Workspace;
import java.util.List;

/** A dimension's rule. Each is a record whose components are its settings in the policy. */
public interface Measure {
  /** A dimension that is off is left out of the mean. */
  boolean enabled();

  /** What every penalty is multiplied by. */
  double weight();

  /** The formula in words, with this policy's numbers. */
  String formula();

  /** How to lower it. */
  String advice();

  /** The production code that it finds fault with, before weighting. */
  List<Charge> charges(Workspace workspace);
}
