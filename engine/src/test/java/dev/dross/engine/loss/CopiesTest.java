package dev.dross.engine.loss;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.dross.engine.Example;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CopiesTest {
  private static final String BLOCK =
      """
      let file = open(path)?;
      let mut rows = Vec::new();
      for line in file.lines() {
          let cells = split(line, ',');
          check(&cells)?;
          rows.push(cells);
      }
      rows.sort();
      log(rows.len());
      """;

  private static String function(String name, String... parts) {
    return "pub fn " + name + "(path: P) {\n" + String.join("", parts) + "}\n";
  }

  private static List<String> reasons(String crate) {
    return Example.assess(crate).hotspotsIn(Optional.of(Dimension.DUPLICATION)).stream()
        .map(hotspot -> hotspot.decl().name() + ": " + hotspot.detail())
        .toList();
  }

  @Test
  void aBlockIsFoundInOtherSurroundings() {
    assertThat(
            reasons(
                function("a", "start();\n", BLOCK)
                    + function(
                        "b",
                        BLOCK.replace("rows", "table").replace(",'", ";'"),
                        "finish(1);\nclose();\n")))
        .containsExactly(
            "a: lines 3-11 again in `demo::b` (src/lib.rs:14): move them into one function",
            "b: lines 14-22 again in `demo::a` (src/lib.rs:3): move them into one function");
  }

  @Test
  void aBlockIsFoundTwiceInOneFunction() {
    assertThat(reasons(function("a", BLOCK, "between();\n", BLOCK)))
        .containsExactly("a: lines 2-10 again at lines 12-20: move them into one function");
  }

  @Test
  void aNearCopyMayChangeOneStatementAndAddAnother() {
    String near =
        BLOCK
            .replace("check(&cells)?;", "verify(&cells, 2);")
            .replace("rows.sort();", "rows.dedup();\nrows.sort();");
    assertThat(reasons(function("a", BLOCK) + function("b", near)))
        .hasSize(2)
        .allMatch(reason -> reason.endsWith("but for 2 statements: merge them"));
  }

  @Test
  void theSameShapeWithOtherCallsIsNoCopy() {
    String other =
        BLOCK
            .replace("open", "connect")
            .replace("lines", "peers")
            .replace("split", "greet")
            .replace("check", "wait")
            .replace("sort", "clear")
            .replace("log", "send");
    assertThat(reasons(function("a", BLOCK) + function("b", other))).isEmpty();
  }

  @Test
  void aGroupIsOneRowAndSoIsAFunctionWithTwoFaults() {
    Assessment assessment =
        Example.assess(
            function("a", BLOCK)
                + function("b", BLOCK)
                + function("c", BLOCK)
                + function("long", new RandomCode(1).tangle()));
    assertThat(assessment.hotspots()).hasSize(5);
    assertThat(assessment.items())
        .extracting(item -> item.decl().name(), item -> item.parts().size())
        .containsExactly(tuple("long", 2), tuple("a", 1));
    assertThat(assessment.items().stream().mapToDouble(ItemLoss::loss).sum())
        .isCloseTo(assessment.composite(), within(1e-12));
  }

  @Test
  void thousandsOfCopiesAreOneGroup() {
    String crate =
        IntStream.range(0, 3_000).mapToObj(at -> function("f" + at, BLOCK)).collect(joining());
    assertThat(Example.assess(crate).items())
        .singleElement()
        .satisfies(item -> assertThat(item.hotspots()).hasSize(3_000));
  }

  private static final String LINKS =
      """
      .accepts(Type::Number, Type::Float)
      .accepts(Type::List(Type::Number), Type::List(Type::Float))
      .switch("degrees", "Use degrees", Some('d'))
      .category(Category::Math)
      """;

  @Test
  void aPassageIsFoundInsideLongerStatementsWhateverItsLayout() {
    String first = function("a", "Command::new(1)\n", LINKS, ".rest(path)\n");
    String second = function("b", "build(path).hidden()\n", LINKS, ".done()\n");
    assertThat(reasons(first + second))
        .containsExactly(
            "a: lines 3-6 again in `demo::b` (src/lib.rs:11): move them into one function",
            "b: lines 11-14 again in `demo::a` (src/lib.rs:3): move them into one function");
    assertThat(
            Example.assess(first + second.replace(")\n", ")").replace("Float)", "Float,\n)"))
                .composite())
        .isEqualTo(Example.assess(first + second).composite());
  }

  @Test
  void aPassageMustBeTheSameToTheLetter() {
    String other = LINKS.replace("List(Type::Float)", "List(Type::Int)");
    assertThat(reasons(function("a", "new()\n", LINKS) + function("b", "of(path).x()\n", other)))
        .isEmpty();
  }

  @Test
  void literalsThatAreAlikeAreNoPassage() {
    String fields = IntStream.range(0, 12).mapToObj(n -> "f" + n + ": None,\n").collect(joining());
    assertThat(
            reasons(
                function("a", "A { a: 1,\n", fields, "}")
                    + function("b", "B { b: 2,\n", fields, "}")))
        .isEmpty();
  }

  @Test
  void aListOfShortClosuresIsNeitherLongNorCopied() {
    String entries =
        IntStream.range(0, 60)
            .mapToObj(
                n ->
                    "map.insert(\"k"
                        + n
                        + "\", |call| {\ncall.check()?;\nlet out = call.get"
                        + n
                        + "();\nOk(out.wrap())\n});\n")
            .collect(joining());
    assertThat(Example.assess(function("a", entries)).hotspots()).isEmpty();
  }

  @Test
  void oneStatementMayRepeatItself() {
    assertThat(reasons(function("a", "new()\n", LINKS, ".next()\n", LINKS))).isEmpty();
  }
}
