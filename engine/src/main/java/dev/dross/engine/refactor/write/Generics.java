package dev.dross.engine.refactor.write;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.compiler.text.Nesting;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Generic parameters with their bounds, as written.
 *
 * @param parameters such as {@code 'a}, {@code T: Clone} or {@code const N: usize}
 * @param predicates those of the {@code where} clause
 */
public record Generics(List<String> parameters, List<String> predicates) {
  private static final Pattern MARKER =
      Pattern.compile(" \\+ (Send|Sync|Unpin|'static)(?=$| \\+[^>)]*$)");

  static final Generics EMPTY = new Generics(List.of(), List.of());

  /** Those of a function or an {@code impl}. */
  static Generics of(SyntaxTree tree, int item) {
    return new Generics(
        tree.operands(tree.child(item, Role.TYPE_PARAMETERS)).stream()
            .map(node -> Rust.flat(tree, node))
            .toList(),
        tree.operands(tree.child(item, Kind.WHERE_CLAUSE)).stream()
            .map(node -> Rust.flat(tree, node))
            .toList());
  }

  /** The names of all that a function can use, as one text. */
  static String declaredFor(Subject subject) {
    return String.join(
        " ",
        of(subject.tree(), subject.holder()).plus(of(subject.tree(), subject.function())).names());
  }

  static String nameOf(String parameter) {
    return parameter.replaceFirst("^const ", "").replaceFirst("[:= ].*", "");
  }

  List<String> names() {
    return parameters.stream().map(Generics::nameOf).toList();
  }

  /** Lifetimes go first. */
  Generics plus(Generics more) {
    return new Generics(
        Stream.concat(parameters.stream(), more.parameters.stream())
            .sorted(Comparator.comparing(parameter -> !parameter.startsWith("'")))
            .toList(),
        Stream.concat(predicates.stream(), more.predicates.stream()).toList());
  }

  Generics without(Generics some) {
    return new Generics(
        parameters.stream().filter(parameter -> !some.parameters.contains(parameter)).toList(),
        predicates.stream().filter(predicate -> !some.predicates.contains(predicate)).toList());
  }

  /** Those that a text names, and those that their bounds name. */
  Generics neededBy(String text) {
    Generics needed = EMPTY;
    while (true) {
      String known = text + " " + needed.parameters + needed.predicates;
      List<String> kept =
          parameters.stream().filter(parameter -> Rust.hasWord(known, nameOf(parameter))).toList();
      List<String> dropped = names().stream().filter(name -> !Rust.hasWord(known, name)).toList();
      List<String> bounds =
          predicates.stream()
              .filter(
                  predicate ->
                      dropped.stream().noneMatch(name -> Rust.hasWord(boundedBy(predicate), name)))
              .toList();
      Generics next = new Generics(kept, bounds);
      if (next.equals(needed)) {
        return needed;
      }
      needed = next;
    }
  }

  /** Without the bounds that bring no method, and so cannot change what the code means. */
  Generics withoutMarkers() {
    return new Generics(
        parameters.stream().map(parameter -> MARKER.matcher(parameter).replaceAll("")).toList(),
        predicates.stream().map(predicate -> MARKER.matcher(predicate).replaceAll("")).toList());
  }

  /** Those that a call's arguments settle. {@code G::NodeId} does not say what {@code G} is. */
  Generics inferredFrom(String types) {
    return neededBy(types.replaceAll("\\b[A-Z]\\w*::\\w+", ""));
  }

  private static String boundedBy(String predicate) {
    return Nesting.split(predicate, ": ").getFirst();
  }

  /** {@code <'a, T>}, or nothing. */
  String list() {
    return parameters.isEmpty() ? "" : "<" + String.join(", ", parameters) + ">";
  }

  /** What follows a signature, up to and with its opening brace. */
  String opening(String indent, String step) {
    return predicates.isEmpty()
        ? " {"
        : predicates.stream()
            .map(predicate -> indent + step + predicate + ",\n")
            .collect(joining("", "\n" + indent + "where\n", indent + "{"));
  }
}
