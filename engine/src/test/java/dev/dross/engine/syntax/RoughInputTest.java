package dev.dross.engine.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.Example;
import dev.dross.engine.Workers;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Warning;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoughInputTest {
  private static final String LONG =
      "// café\npub fn long(a: A) {\n" + Example.statements(50, 1) + "}\n";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "windows-1252"})
  void anotherEncodingIsAnalysedWithAWarning(String encoding) {
    Assessment assessment =
        Example.of("")
            .with(
                "src/lib.rs",
                ((encoding.startsWith("UTF") ? "\ufeff" : "") + LONG)
                    .getBytes(Charset.forName(encoding)))
            .assess();
    assertThat(assessment.composite()).isEqualTo(Example.assess(LONG).composite());
    assertThat(assessment.warnings()).singleElement().asString().contains(encoding);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fn broken() { let = ; }",
        "fn broken() { if a {",
        "<<<<<<< HEAD\nfn ours() {}\n=======\nfn theirs() {\n>>>>>>> topic"
      })
  void theRestOfABrokenFileIsAnalysed(String broken) {
    Example example = Example.of("fn before() {}\n" + broken + "\nfn after() {}\n");
    assertThat(example.functions()).contains("demo::before", "demo::after");
    assertThat(example.workspace().warnings()).extracting(Warning::line).containsExactly(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fn g(raw: u8) { h(&raw); }",
        "fn g(a: Box<dyn 'static + Send>) {}",
        "m! { ~ $ }",
        "auto trait T {}",
        "fn g() { let A::B { 0: a, 1: b } = c; }",
        "fn g(#[a] #[b(\"c\")] d: u8) {}",
        "struct T\nwhere\n    E: Send + Sync;"
      })
  void validRustThatTheGrammarRejectsGivesNoWarning(String item) {
    Example example = Example.of(item + "\nfn after() {}\n");
    assertThat(example.functions()).contains("demo::after");
    assertThat(example.workspace().warnings()).isEmpty();
  }

  @Test
  void whatIsOverALimitIsSkippedByName() {
    Example example =
        Example.of("fn f() { " + "(".repeat(2_001) + ")".repeat(2_001) + " }")
            .with("src/big.rs", new byte[(16 << 20) + 1]);
    assertThat(example.workspace().warnings())
        .extracting(Warning::toString)
        .containsExactly(
            "src/big.rs:1: skipped: larger than the limit of 16 MB",
            "src/lib.rs:1: skipped: nested deeper than the limit of 2,000");
  }

  @Test
  void nestingJustUnderTheLimitIsScored() {
    assertThat(
            Workers.await(
                    Workers.start(
                        "test",
                        () ->
                            Example.assess(
                                "pub fn f() {" + "if a {".repeat(1_900) + "}".repeat(1_901))))
                .hotspots())
        .extracting(Hotspot::dimension)
        .containsExactly(Dimension.COMPLEXITY, Dimension.BLOAT);
  }

  @Test
  void highlightsFollowTheSyntax() {
    assertThat(
            new Highlights(SyntaxTree.parse(SourceText.of("fn é(a: u8) { m!(\"fn\") } // fn")))
                .line(1))
        .filteredOn(
            run ->
                run.syntax() != Highlights.Syntax.PLAIN
                    && run.syntax() != Highlights.Syntax.PUNCTUATION)
        .extracting(run -> run.syntax() + " " + run.text())
        .containsExactly(
            "KEYWORD fn", "FUNCTION é", "TYPE u8", "MACRO m!", "STRING \"fn\"", "COMMENT // fn");
  }
}
