package dev.dross.engine.refactor.write;

import dev.dross.engine.compiler.built.BuiltBody;
import dev.dross.engine.compiler.text.Nesting;
import dev.dross.engine.refactor.scope.Input;
import dev.dross.engine.refactor.scope.Input.Passing;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An input as the helper declares it.
 *
 * @param slice the container that is lent as its slice: {@code String}, {@code Vec}, {@code
 *     PathBuf} or {@code Box}; else empty
 */
record Parameter(Input input, String slice) {
  private static final Pattern REFERENCE = Pattern.compile("^&('\\w+ )?(mut )?");
  private static final Pattern IN_PLACE =
      Pattern.compile(
          "len|is_empty|iter|iter_mut|get|get_mut|swap|sort\\w*|first|last|last_mut|fill|reverse|contains");

  private static final Pattern OF_STD = Pattern.compile("(<.*? as )?(std|core|alloc)::");
  private static final Pattern REFLECTING = Pattern.compile("::(mem|any|ptr)::");

  static Parameter of(Input input, Subject subject, Manner.Slices slices) {
    SyntaxTree tree = subject.tree();
    boolean isReference = input.passing().isBorrow() != input.type().startsWith("&");
    String container = REFERENCE.matcher(input.type()).replaceFirst("").replaceFirst("<.*", "");
    if (!isReference
        || input.isSelf()
        || slices == Manner.Slices.NEVER
        || !container.matches("(std|alloc)::\\w+::(String|Vec|PathBuf|Box)")
        || picksCode(container, input, subject)) {
      return new Parameter(input, "");
    }
    String name = Rust.head(container);
    boolean isLikely =
        input.mutated()
            ? name.equals("Vec")
                && input.mentions().stream().allMatch(node -> staysInPlace(tree, node))
            : input.mentions().stream()
                .noneMatch(
                    node ->
                        methodOn(tree, node).equals("capacity")
                            || (name.equals("Box")
                                && !methodOn(tree, node).isEmpty()
                                && methodOn(tree, node).matches("clone|as_ref")));
    return new Parameter(input, isLikely || slices == Manner.Slices.ALWAYS ? name : "");
  }

  /**
   * Whether the container's type chooses an impl or a generic's argument, as its slice would not.
   */
  private static boolean picksCode(String container, Input input, Subject subject) {
    return subject.bodies().stream()
        .flatMap(body -> body.steps().stream())
        .filter(
            step ->
                input.mentions().stream()
                    .anyMatch(node -> step.span().contains(subject.tree().span(node))))
        .map(BuiltBody.Step::text)
        .filter(
            text ->
                text.contains("(") && text.substring(0, text.lastIndexOf('(')).contains(container))
        .anyMatch(
            callee -> !OF_STD.matcher(callee).lookingAt() || REFLECTING.matcher(callee).find());
  }

  private static boolean staysInPlace(SyntaxTree tree, int mention) {
    return tree.kind(tree.parent(mention)) == Kind.INDEX_EXPRESSION
        || IN_PLACE.matcher(methodOn(tree, mention)).matches();
  }

  /** The method that is called on a node; empty if none is. */
  static String methodOn(SyntaxTree tree, int receiver) {
    int after = tree.after(receiver);
    boolean isCall =
        after + 2 < tree.size()
            && tree.is(after, ".")
            && (tree.opensWith(after + 2, "(") || tree.is(after + 2, "::"));
    return isCall ? tree.text(after + 1) : "";
  }

  /** Its type in the signature, given how the variable's own is spelled. */
  String type(String spelled) {
    if (input.passing().isBorrow()) {
      return (input.passing() == Passing.BORROWED ? "&" : "&mut ") + sliced(spelled);
    }
    Matcher reference = REFERENCE.matcher(spelled);
    if (!reference.find()) {
      return spelled;
    }
    String prefix = input.mutated() ? reference.group() : reference.group().replace("mut ", "");
    return prefix + sliced(spelled.substring(reference.end()));
  }

  private String sliced(String container) {
    List<String> arguments = Rust.arguments(container);
    return switch (slice) {
      case "String" -> "str";
      case "PathBuf" -> "std::path::Path";
      case "Vec" -> "[" + arguments.getFirst() + "]";
      case "Box" ->
          Nesting.find(arguments.getFirst(), " + ", 0) > 0
              ? "(" + arguments.getFirst() + ")"
              : arguments.getFirst();
      default -> container;
    };
  }

  /** {@code mut} only where it owns what it changes. */
  String pattern() {
    return (input.passing() == Passing.MOVED && input.mutated() ? "mut " : "") + input.name();
  }

  /** For {@code self}, all that the signature has. */
  String receiver() {
    boolean isReference = input.passing().isBorrow() || input.type().startsWith("&");
    return !isReference ? pattern() : input.mutated() ? "&mut self" : "&self";
  }

  String argument() {
    return switch (input.passing()) {
      case BORROWED -> "&" + input.place();
      case BORROWED_MUTABLY -> "&mut " + input.place();
      case AS_IS, MOVED -> input.place();
    };
  }
}
