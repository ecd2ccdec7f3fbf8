package dev.dross.engine.refactor.merge;

import static java.util.stream.Collectors.toSet;

import dev.dross.engine.compiler.built.BuiltBody;
import dev.dross.engine.refactor.naming.NameBook;
import dev.dross.engine.refactor.naming.Vocabulary;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.TypeTraits;
import dev.dross.engine.refactor.write.Helper;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The constants in which some copies differ, as parameters.
 *
 * @param holes in the first copy
 * @param values for each copy, what it has in each hole
 */
public record Differences(List<Helper.Hole> holes, List<List<String>> values) {
  private static final int MOST = 3;

  /** Constants that differ alike in all copies share a parameter. */
  public static Differences of(List<Shape> copies, boolean staticText) {
    Shape first = copies.getFirst();
    Map<List<String>, List<Integer>> byValues = new LinkedHashMap<>();
    for (int at = 0; at < first.constants().size(); at++) {
      int index = at;
      List<String> texts =
          copies.stream()
              .map(copy -> copy.subject().tree().text(copy.constants().get(index)))
              .toList();
      if (Set.copyOf(texts).size() > 1) {
        byValues.computeIfAbsent(texts, _ -> new ArrayList<>()).add(first.constants().get(index));
      }
    }
    if (byValues.size() > MOST) {
      throw new Declined(
          first.region().line(), "the copies differ in more than " + MOST + " places");
    }
    List<Helper.Hole> holes = new ArrayList<>();
    for (List<Integer> nodes : byValues.values()) {
      String type = typeOf(first, nodes.getFirst());
      String name = nameOf(first, nodes.getFirst(), type);
      int index = first.constants().indexOf(nodes.getFirst());
      boolean isFit =
          first.variables().stream().noneMatch(variable -> variable.name().equals(name))
              && holes.stream().noneMatch(hole -> hole.name().equals(name))
              && nodes.stream().allMatch(node -> typeOf(first, node).equals(type))
              && copies.stream()
                  .allMatch(copy -> typeOf(copy, copy.constants().get(index)).equals(type));
      if (!isFit) {
        throw new Declined(
            first.subject().tree().line(nodes.getFirst()),
            "what differs here would not make one parameter");
      }
      holes.add(
          new Helper.Hole(name, staticText && type.equals("&str") ? "&'static str" : type, nodes));
    }
    return new Differences(
        holes,
        IntStream.range(0, copies.size())
            .mapToObj(at -> byValues.keySet().stream().map(texts -> texts.get(at)).toList())
            .toList());
  }

  private static String typeOf(Shape copy, int node) {
    SyntaxTree tree = copy.subject().tree();
    Span span = tree.span(node);
    String text = tree.text(node);
    List<BuiltBody> bodies = copy.subject().bodies();
    Optional<String> type =
        switch (tree.kind(node)) {
          case BOOLEAN_LITERAL -> Optional.of("bool");
          case CHAR_LITERAL -> Optional.of(text.startsWith("b") ? "u8" : "char");
          case STRING_LITERAL, RAW_STRING_LITERAL ->
              Optional.of("&str").filter(_ -> !Rust.matches(text, "^[bc]"));
          case INTEGER_LITERAL -> suffixOf(text, span, bodies);
          default ->
              bodies.stream()
                  .flatMap(body -> body.locals().stream())
                  .filter(local -> local.span().equals(span))
                  .map(BuiltBody.Local::type)
                  .findFirst();
        };
    return type.filter(found -> copy.subject().isCopy(found) && !found.contains("{"))
        .orElseThrow(
            () ->
                new Declined(
                    tree.line(node), "the compiler gives no plain type for `" + text + "`"));
  }

  /** MIR writes each integer with its type, as in {@code const 4_usize}. */
  private static Optional<String> suffixOf(String literal, Span span, List<BuiltBody> bodies) {
    Pattern constant =
        Pattern.compile("const " + Pattern.quote(literal.replace("_", "")) + "_([iu]\\w+)");
    Set<String> types =
        bodies.stream()
            .flatMap(body -> body.steps().stream())
            .filter(step -> step.span().contains(span))
            .flatMap(step -> constant.matcher(step.text()).results())
            .map(found -> found.group(1))
            .collect(toSet());
    return types.stream().findFirst().filter(_ -> types.size() == 1);
  }

  /** After the field or variable that it is stored in, or else its type. */
  private static String nameOf(Shape copy, int node, String type) {
    SyntaxTree tree = copy.subject().tree();
    int parent = tree.parent(node);
    int target =
        tree.kind(parent) == Kind.ASSIGNMENT_EXPRESSION ? tree.child(parent, Role.LEFT) : parent;
    Optional<String> field = Vocabulary.noun(tree.text(tree.child(target, Role.FIELD)));
    Optional<String> byType =
        type.equals("&str")
            ? Optional.of(tree.text(node).contains(" ") ? "message" : "name")
            : Vocabulary.noun(Vocabulary.snake(Rust.head(type)))
                .filter(_ -> !TypeTraits.isScalar(type));
    return field
        .or(() -> byType)
        .filter(NameBook::isIdentifier)
        .orElseThrow(
            () -> new Declined(tree.line(node), "nothing suggests a name for what differs here"));
  }
}
