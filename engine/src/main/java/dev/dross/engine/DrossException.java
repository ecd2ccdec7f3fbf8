package dev.dross.engine;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A failure that the user can act on: what happened, where, and what to do next. */
public final class DrossException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int exitCode;
  private final String code;
  private final String hint;
  private final String[] warnings;

  private DrossException(
      int exitCode,
      String code,
      String message,
      String hint,
      @Nullable Throwable cause,
      String... warnings) {
    super(message, cause);
    this.warnings = warnings;
    this.exitCode = exitCode;
    this.code = code;
    this.hint = hint;
  }

  /** Bad usage or input. {@code code} is the stable name that scripts see. */
  public static DrossException input(String code, String message, String hint) {
    return new DrossException(2, code, message, hint, null);
  }

  /** The answer is no: a gate failed, or a file has changed. */
  public static DrossException refusal(String code, String message, String hint) {
    return new DrossException(1, code, message, hint, null);
  }

  /** The machine is at fault: a missing tool, a full disk, a lock not granted. */
  public static DrossException environment(String code, String message, String hint) {
    return new DrossException(3, code, message, hint, null);
  }

  /** A file operation failed; {@code action} reads like "write out.svg". */
  public static DrossException io(String action, IOException cause) {
    return new DrossException(
        3,
        "io",
        "cannot " + action + ": " + reason(cause),
        "check the folder, its permissions and the free space, then run the command again",
        cause);
  }

  /** The cause of an I/O failure in plain words, without the path. */
  public static String reason(IOException cause) {
    return switch (cause) {
      case NoSuchFileException _ -> "no such file or folder";
      case AccessDeniedException _ -> "permission denied";
      case FileAlreadyExistsException _ -> "a file is in the way";
      case FileSystemException e when e.getReason() != null -> e.getReason();
      default -> String.valueOf(cause.getMessage());
    };
  }

  /** The same failure, said to have happened at {@code where}. */
  public DrossException within(String where) {
    return new DrossException(exitCode, code, where + ": " + getMessage(), hint, this, warnings);
  }

  /** The same failure, with the warnings that were given before it. */
  public DrossException after(List<String> earlier) {
    if (earlier.isEmpty()) {
      return this;
    }
    String[] all =
        Stream.concat(earlier.stream(), warnings().stream()).distinct().toArray(String[]::new);
    return new DrossException(exitCode, code, getMessage(), hint, this, all);
  }

  /**
   * What the user should know besides the failure, such as that an interrupted apply was rolled
   * back.
   */
  public List<String> warnings() {
    return List.of(warnings);
  }

  public int exitCode() {
    return exitCode;
  }

  public String code() {
    return code;
  }

  public String hint() {
    return hint;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
