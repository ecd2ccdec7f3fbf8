package dev.dross.engine.change.plan.clippy;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.Example;
import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Region;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Span;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The guards that look at the whole project. {@code ClippyFixesTest} runs the real Clippy. */
class VettingTest {
  private static final RepoPath LIB = new RepoPath("src/lib.rs");

  /** Vets the suggestion to replace {@code old}, which is in {@code lib.rs}. */
  private static Vetting.Outcome vet(String lint, String old, String text, String project) {
    Workspace workspace = Example.of(project).workspace();
    int start = workspace.text(LIB).slice(0, workspace.text(LIB).length()).indexOf(old);
    Span span = new Span(start, start + old.length());
    Diagnostic diagnostic =
        new Diagnostic(
            false,
            lint,
            "",
            LIB,
            new Region(1, 1, 1, 1, span),
            "",
            "",
            List.of(new Edit(span, text)));
    return new Vetting(workspace)
        .vet(diagnostic, requireNonNull(workspace.files().get(LIB)).innermost(span));
  }

  private static String doubts(String lint, String old, String text, String project) {
    return String.join("; ", ((Vetting.Outcome.Offered) vet(lint, old, text, project)).doubts());
  }

  @Test
  void aLintThatIsNotListedNeedsAPerson() {
    assertThat(doubts("clippy::brand_new", "1", "2", "fn f() -> u8 { 1 }")).contains("not known");
  }

  @Test
  void commentsAreComparedAsTokens() {
    String twice = "fn f() { /* a */ g(); /* a */ h(\"// b\"); }";
    assertThat(vet("any", "/* a */ g", "g", twice))
        .isInstanceOf(Vetting.Outcome.LosesComment.class);
    assertThat(vet("any", "// b", "", twice)).isInstanceOf(Vetting.Outcome.Offered.class);
    assertThat(vet("any", "/* a */ g()", "g(\"/* a */\")", twice))
        .isInstanceOf(Vetting.Outcome.LosesComment.class);
  }

  @Test
  void aMacroMayBeKeptButNotFoldedOrEdited() {
    String code = "fn f(a: bool) -> bool { cfg!(unix) == a }";
    assertThat(doubts("clippy::bool_comparison", "cfg!(unix) == a", "a", code)).contains("`cfg!`");
    assertThat(
            doubts("unused_parens", "(cfg!(unix))", "cfg!(unix)", "const A: bool = (cfg!(unix));"))
        .isEmpty();
    assertThat(doubts("unused_parens", "($a)", "$a", "macro_rules! m { ($a:expr) => { ($a) } }"))
        .contains("macro's definition");
  }

  @Test
  void aHandWrittenCloneOfACopyTypeIsNotSkipped() {
    String code =
        """
        fn f(a: Id) -> Id { a.clone() }
        #[derive(Copy)] struct Id;
        impl Clone for Id { fn clone(&self) -> Id { %s } }
        """;
    assertThat(doubts("clippy::clone_on_copy", "a.clone()", "a", code.formatted("*self")))
        .isEmpty();
    assertThat(doubts("clippy::clone_on_copy", "a.clone()", "a", code.formatted("log(); *self")))
        .contains("`Id` has a `clone` of its own");
  }

  @Test
  void theProjectsOwnImplementationsAreNotTakenForStandardOnes() {
    String empty =
        "fn f(a: &%s) -> bool { a.len() == 0 } impl Page { fn is_empty(&self) -> bool { true } }";
    assertThat(doubts("clippy::len_zero", "a.len() == 0", "a.is_empty()", empty.formatted("Page")))
        .contains("own `is_empty`");
    assertThat(doubts("clippy::len_zero", "a.len() == 0", "a.is_empty()", empty.formatted("str")))
        .isEmpty();
    assertThat(
            doubts(
                "clippy::assign_op_pattern",
                "a = a + b",
                "a += b",
                "fn f() { a = a + b; } impl AddAssign for M {}"))
        .contains("own `AddAssign`");
    assertThat(
            doubts(
                "clippy::iter_cloned_collect",
                ".iter().cloned().collect()",
                ".to_vec()",
                "fn f() { a.iter().cloned().collect() } impl FromIterator<Pixel> for Vec<u8> {}"))
        .contains("`to_vec` would skip");
  }

  @Test
  void aTypeVariesThroughTheModulesOfEachPlatform() {
    String code =
        """
        fn f() -> u32 { name().clone() }
        #[cfg(unix)] mod unix;
        #[cfg(windows)] mod windows;
        //- src/unix.rs
        pub fn name() -> u32 { 1 }
        //- src/windows.rs
        pub fn name() -> %s { todo!() }
        """;
    assertThat(doubts("clippy::clone_on_copy", ".clone()", "", code.formatted("u32"))).isEmpty();
    assertThat(doubts("clippy::clone_on_copy", ".clone()", "", code.formatted("String")))
        .contains("`name` may have another type");
  }

  @Test
  void aLetChainMayNotHoldATemporary() {

    for (String value : List.of("slot", "jobs.lock().pop()")) {
      String old = "if let Some(a) = %s { if a { g() } }".formatted(value);
      String chained = "if let Some(a) = %s && a { g() }".formatted(value);
      String found = doubts("clippy::collapsible_if", old, chained, "fn f() { " + old + " }");
      assertThat(found.isEmpty()).as(found).isEqualTo(value.equals("slot"));
    }
  }

  @Test
  void anImportIsKeptForAChildModuleThatReachesUpForIt() {
    String use = "use std::fs::File;";
    String code = use + "\n#[cfg(windows)] mod child;\n//- src/child.rs\n%s\nfn f(_: File) {}";
    for (String reach : List.of("use super::*;", "use crate::{a, File};")) {
      assertThat(doubts("unused_imports", use, "", code.formatted(reach))).contains("still named");
    }
    assertThat(doubts("unused_imports", use, "", code.formatted(use))).isEmpty();
  }

  @Test
  void anImportIsKeptForAMacroAnIncludedFileOrABuildWithoutStd() {
    String use = "use num::Float;";
    assertThat(doubts("unused_imports", use, "", use + "fn f() {}")).isEmpty();
    assertThat(doubts("unused_imports", use, "", use + "fn f() { trace!(a.sqrt()); }"))
        .contains("trait");
    assertThat(doubts("unused_imports", use, "", use + "include!(\"a.rs\");")).contains("included");
    assertThat(doubts("unused_imports", use, "", "#![cfg_attr(a, no_std)] mod m { " + use + " }"))
        .contains("trait");
  }

  @Test
  void anAssertThatPrintsItsConditionKeepsIt() {
    String code = "fn f(v: &[u8]) { assert!(v.len() > 0%s); }";
    assertThat(doubts("clippy::len_zero", "v.len() > 0", "!v.is_empty()", code.formatted("")))
        .contains("message would change");
    assertThat(
            doubts(
                "clippy::len_zero",
                "v.len() > 0",
                "!v.is_empty()",
                code.formatted(", \"no rows\"")))
        .isEmpty();
  }

  @Test
  void aVariantIsNotTheTypeOfTheSameName() {
    String code =
        """
    fn f(a: &State) { last(&a, %s) }
    #[cfg(unix)] type Error = u8;
    #[cfg(windows)] type Error = u16;
    """;
    assertThat(doubts("clippy::explicit_auto_deref", "&a", "a", code.formatted("Level::Error")))
        .isEmpty();
    assertThat(doubts("clippy::explicit_auto_deref", "&a", "a", code.formatted("Error::MAX")))
        .contains("another type");
  }
}
