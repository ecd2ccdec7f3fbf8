package dev.dross.engine.change;

import java.util.List;

/** The rows of an audit {@link Packet}: the stages and commands of one transaction. */
public final class Trail {
  private Trail() {}

  /** {@code decision} is "passed" or "failed". */
  public record StageRow(
      Stage stage, String tree, List<String> candidates, String decision, String detail) {}

  public record CommandRow(List<String> command, String tree, String outcome, double seconds) {}
}
