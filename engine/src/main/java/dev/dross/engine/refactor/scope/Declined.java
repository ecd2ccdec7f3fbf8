package dev.dross.engine.refactor.scope;

import static java.util.Objects.requireNonNull;

/** A refactoring would not keep the behaviour, or could not be written. The message says why. */
public final class Declined extends RuntimeException {
  /** The one reason that the user can mend without choosing other lines. */
  public static final String NO_NAME = "nothing in these lines suggests a good name, so give one";

  /** How the reason ends if a split has found its lines, but no name for them. */
  public static final String UNNAMED = " would make a helper, but need a name";

  /** How the reason ends if the name that was given cannot be used. */
  public static final String OTHER_NAME = "give another";

  private static final long serialVersionUID = 1;

  private final int line;

  public Declined(int line, String reason) {
    super(reason, null, false, false);
    this.line = line;
  }

  public int line() {
    return line;
  }

  public String reason() {
    return requireNonNull(getMessage());
  }
}
