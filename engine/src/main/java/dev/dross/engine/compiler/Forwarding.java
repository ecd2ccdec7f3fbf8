package dev.dross.engine.compiler;

import dev.dross.engine.compiler.text.Nesting;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Calls into the standard library that only hand on to a trait's method, which may be the
 * workspace's.
 */
final class Forwarding {
  private static final Pattern COMPARISON =
      Pattern.compile("<&*(.*) as (\\w+::cmp::Partial(?:Eq|Ord))(?:<&*(.*)>)?>::(\\w+)");
  private static final Pattern QUESTION_MARK =
      Pattern.compile(
          "<\\w+::result::Result<(.*)> as \\w+::ops::FromResidual<\\w+::result::Result<\\w+::convert::Infallible, (.*)>>>::from_residual");
  private static final Pattern PARSE = Pattern.compile("core::str::<impl str>::parse::<(.*)>");
  private static final Pattern FORMAT =
      Pattern.compile("core::fmt::rt::Argument::<'_>::new_(display|debug)::<&*(.*)>");
  private static final Pattern TO_STRING =
      Pattern.compile("<&*(.*) as \\w+::string::ToString>::to_string");

  private Forwarding() {}

  /** The path of the method that such a call ends in. */
  static Optional<String> target(String path) {
    Matcher call = COMPARISON.matcher(path);
    if (call.matches()) {
      String other = call.group(3) == null ? "" : "<" + call.group(3) + ">";
      return Optional.of(
          "<"
              + call.group(1)
              + " as "
              + call.group(2)
              + other
              + ">::"
              + (call.group(2).endsWith("Eq") ? "eq" : "partial_cmp"));
    }
    if (call.usePattern(QUESTION_MARK).matches()) {
      return Optional.of(
          "<"
              + Nesting.split(call.group(1), ", ").getLast()
              + " as std::convert::From<"
              + call.group(2)
              + ">>::from");
    }
    if (call.usePattern(PARSE).matches()) {
      return Optional.of("<" + call.group(1) + " as std::str::FromStr>::from_str");
    }
    if (call.usePattern(FORMAT).matches()) {
      return Optional.of(
          "<"
              + call.group(2)
              + " as std::fmt::"
              + (call.group(1).equals("debug") ? "Debug" : "Display")
              + ">::fmt");
    }
    return call.usePattern(TO_STRING).matches()
        ? Optional.of("<" + call.group(1) + " as std::fmt::Display>::fmt")
        : Optional.empty();
  }
}
