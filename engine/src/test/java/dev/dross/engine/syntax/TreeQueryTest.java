package dev.dross.engine.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.TreeQuery.Argument;
import io.github.treesitter.jtreesitter.Query;
import io.github.treesitter.jtreesitter.QueryCursor;
import io.github.treesitter.jtreesitter.Tree;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreeQueryTest {
  @Test
  void predicatesAreListedByPatternAsTheyAreWritten() {
    TreeQuery query =
        TreeQuery.of(
            """
            ; é (#not-this? "
            ((identifier) @a (#any-of? @a "é;)" "" bare "\\"\\n\\\\"))
            "fn" @b
            ((block) @c (.match? @c "(") (#set! key))""");
    assertThat(query.captures()).containsExactly("a", "b", "c");
    assertThat(query.tests())
        .containsExactly(
            List.of(
                test("any-of?", capture("a"), text("é;)"), text(""), text("bare"), text("\"\n\\"))),
            List.of(),
            List.of(test("match?", capture("c"), text("(")), test("set!", text("key"))));
  }

  @Test
  void predicatesAreLeftToTheCaller() {
    assertThat(found("((identifier) @it (#eq? @it \"${name}\"))", "fn a() { b }"))
        .containsExactly("a", "b");
  }

  @Test
  void aQueryWithWideCharactersIsReadToItsEnd() {
    assertThat(found("; 名前名前名前😀\n(string_literal) @it", "fn é() { \"ü\" }"))
        .containsExactly("\"ü\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          (nothing § no such kind of node § nothing
          (block nothing: (_)) § no such field § nothing: (_))
          ((block) @a (#eq? @a "é" @b § no such capture § b
          ((block) @a (#eq? @a "é)) § bad syntax § "é))
          ((block) @a (#eq @a "a")) § bad syntax § ' @a "a"))'
          (identifier (block)) § a pattern that no Rust code can match § (block))
          (block § bad syntax § ''
          """)
  void aMistakeIsPlacedInChars(String mistake, String reason, String rest) {
    String query = "; 名前\n\n; 😀\n" + mistake;
    assertThatExceptionOfType(TreeQuery.Malformed.class)
        .isThrownBy(() -> TreeQuery.of(query))
        .withMessage(reason)
        .satisfies(error -> assertThat(query.substring(error.offset)).isEqualTo(rest));
  }

  @Test
  void aLateQueryIsStoppedAndMatchesNothingFromThenOn() {
    TreeQuery query = TreeQuery.of("(identifier) @late");
    try (QueryTarget target = new QueryTarget(SyntaxTree.parse(SourceText.of("fn a() {}")))) {
      assertThat(query.matches(target)).hasSize(1);
      assertThat(query.matches(target, Duration.ofSeconds(-1))).isEmpty();
      assertThat(query.isStopped()).isTrue();
      assertThat(query.matches(target)).isEmpty();
    }
  }

  @Test
  void theDeadlineEndsASearchBeforeItsFirstMatch() {
    String code = "fn f() {" + "g();".repeat(1_000) + "}\nstruct Last;";
    List<Long> counts = new ArrayList<>();
    try (Tree tree = Core.rust().parse(code.getBytes(StandardCharsets.UTF_8));
        Query query = new Query(Core.rust().language(), "(struct_item) @it");
        QueryCursor cursor = new QueryCursor(query)) {
      Runnable search = () -> counts.add(cursor.findMatches(tree.getRootNode()).count());
      assertThat(QueryDeadline.within(Duration.ofDays(1), search)).isTrue();
      assertThat(QueryDeadline.within(Duration.ofSeconds(-1), search)).isFalse();
    }
    assertThat(counts).containsExactly(1L, 0L);
  }

  private static List<String> found(String query, String code) {
    SourceText source = SourceText.of(code);
    try (QueryTarget target = new QueryTarget(SyntaxTree.parse(source))) {
      return TreeQuery.of(query).matches(target).stream()
          .map(match -> source.slice(match.spans().get("it").getFirst()))
          .toList();
    }
  }

  private static TreeQuery.Test test(String name, Argument... arguments) {
    return new TreeQuery.Test(name, List.of(arguments));
  }

  private static Argument capture(String name) {
    return new Argument(name, true);
  }

  private static Argument text(String text) {
    return new Argument(text, false);
  }
}
