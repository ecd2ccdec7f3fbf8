package dev.dross.engine.git.patch;

/** Says why a patch cannot be used, to a caller who knows where the patch came from. */
public final class BadPatchException extends Exception {
  private static final long serialVersionUID = 1L;

  public BadPatchException(String reason) {
    super(reason);
  }
}
