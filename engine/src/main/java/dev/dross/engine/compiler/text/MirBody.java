package dev.dross.engine.compiler.text;

import java.util.List;

/**
 * The MIR of one function, closure or constant.
 *
 * @param path as rustc prints it, from the crate's root
 * @param locals the result, the arguments and all temporaries, by their {@code _1} names
 * @param variables the names that the source gives to some of those, or to parts of them
 * @param unread the lines that were not understood
 */
public record MirBody(
    String path,
    boolean isFunction,
    List<Local> locals,
    List<Variable> variables,
    List<BasicBlock> blocks,
    List<String> unread) {
  /** The spot of an argument is not known. */
  public record Local(String id, String type, Spot spot) {}

  public record Variable(String name, String place, Spot spot) {}

  /**
   * Its last statement is its terminator. A {@code cleanup} block runs only while a panic unwinds.
   */
  public record BasicBlock(String id, boolean cleanup, List<Statement> statements) {}

  /** {@code operands} are its constants, in order. In a direct call the first is the function. */
  public record Statement(String text, Spot spot, List<Operand> operands) {}

  /** {@code function} is empty unless it names one. */
  public record Operand(String function, Spot spot) {}

  /** The path of the function that a closure or an async body belongs to; else its own. */
  public String ownerPath() {
    int inner = path.indexOf("::{");
    return inner < 0 ? path : path.substring(0, inner);
  }

  /** The type of a local, or of a place such as {@code (_1.0: u8)} or {@code (*_2)}. */
  public String typeOf(String place) {
    if (place.startsWith("(*") && place.endsWith(")")) {
      return typeOf(place.substring(2, place.length() - 1))
          .replaceFirst("^(&(mut )?|\\*(const|mut) )", "");
    }
    int colon = place.startsWith("(") ? Nesting.find(place, ": ", 1) : -1;
    if (colon >= 0) {
      return place.substring(colon + 2, place.length() - 1);
    }
    return locals.stream()
        .filter(local -> local.id().equals(place))
        .map(Local::type)
        .findFirst()
        .orElse("?");
  }
}
