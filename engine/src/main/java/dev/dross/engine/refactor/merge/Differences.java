package dev.dross.engine.refactor.merge;

import static java.util.stream.Collectors.toCollection;

import dev.dross.engine.refactor.naming.NameBook;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.refactor.write.Helper;
import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What some copies differ in, as parameters.
 *
 * @param holes in the first copy
 * @param values for each copy, what it has in each hole
 */
public record Differences(List<Helper.Hole> holes, List<List<String>> values) {
  private static final int MOST = 3;

  /** Places that differ alike in all copies share a parameter. */
  public static Differences of(List<Shape> copies, boolean staticText) {
    Shape first = copies.getFirst();
    Map<List<Object>, List<Difference>> alike = new LinkedHashMap<>();
    for (int index = 0; index < first.constants().size(); index++) {
      if (differ(copies, index)) {
        Difference difference = Difference.at(copies, index);
        alike
            .computeIfAbsent(
                List.of(difference.type(), difference.values()), _ -> new ArrayList<>())
            .add(difference);
      }
    }
    if (alike.size() > MOST) {
      throw new Declined(
          first.region().line(), "the copies differ in more than " + MOST + " places");
    }
    Set<String> taken =
        first.variables().stream().map(Variable::name).collect(toCollection(HashSet::new));
    List<Helper.Hole> holes = new ArrayList<>();
    for (List<Difference> places : alike.values()) {
      holes.add(holeOf(first, places, taken, staticText));
    }
    return new Differences(
        holes,
        IntStream.range(0, copies.size())
            .mapToObj(
                at ->
                    alike.values().stream()
                        .map(places -> places.getFirst().values().get(at))
                        .toList())
            .toList());
  }

  private static boolean differ(List<Shape> copies, int index) {
    return copies.stream().map(copy -> copy.spelling(index, copies.getFirst())).distinct().count()
        > 1;
  }

  private static Helper.Hole holeOf(
      Shape first, List<Difference> places, Set<String> taken, boolean staticText) {
    SyntaxTree tree = first.subject().tree();
    Difference one = places.getFirst();
    String name =
        places.stream()
            .flatMap(place -> new ParameterNames(tree, place).all())
            .filter(offered -> NameBook.isIdentifier(offered) && !taken.contains(offered))
            .findFirst()
            .orElseThrow(
                () ->
                    new Declined(
                        tree.line(one.node()), "nothing suggests a name for what differs here"));
    taken.add(name);
    return new Helper.Hole(
        name,
        staticText && one.type().equals("&str") ? "&'static str" : one.type(),
        one.values().getFirst(),
        places.stream()
            .map(place -> new Edit(tree.span(place.node()), place.before() + name + place.after()))
            .toList());
  }
}
