package dev.dross.engine.compiler;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.dross.engine.model.Decl;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Where a call goes.
 *
 * @param path as rustc prints it
 * @param decl the function, if the workspace declares it; for a call that is not {@link
 *     Dispatch#DIRECT}, the trait's method
 */
public record Callee(String path, Dispatch dispatch, @Nullable Decl decl) {
  /** How much the compiler knows of the function that will run. */
  public enum Dispatch {
    DIRECT(""),
    TRAIT("not resolved statically: it is a trait's method, whose impl is not known"),
    GENERIC("not resolved statically: it depends on a type parameter"),
    DYNAMIC("not resolved statically: it is called on a trait object"),
    POINTER("not resolved statically: it is called through a function pointer"),
    VALUE("passed as a value, to be called elsewhere");

    private final String note;

    Dispatch(String note) {
      this.note = note;
    }

    public String note() {
      return note;
    }

    @JsonValue
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** dross's path if there is one, and else rustc's. */
  public String shown() {
    return decl == null ? path : decl.path();
  }
}
