package dev.dross.tui.review;

import dev.dross.tui.screen.Term;
import java.util.List;

/** What the words and marks of the Review screen mean. */
final class ReviewTerms {
  static final List<Term> ALL =
      List.of(
          Term.heading("The list"),
          new Term(
              "candidate",
              "One change that dross offers. Nothing changes until you stage it with {y} and apply with {A}."),
          new Term("○ ● ✗ ~", "Undecided, staged, skipped, and a group that is partly staged."),
          new Term("-1.2%", "The share of the loss that it takes off."),
          new Term(
              "▸ 12 fixes",
              "Small fixes of one recipe. {y} stages them all, and {Enter} lists them."),
          new Term("recipe", "A lint that comes with a fix, such as len_zero."),
          new Term(
              "proposal",
              "A split, a flattening, a merge or a removal that has compiled in a scratch copy. A helper is a function that it adds."),
          new Term(
              "advice, ≤12%",
              "A hotspot that has no edit yet, with the most that mending it could gain. {p} proposes an edit."),
          new Term(
              "< > ~",
              "In a diff: the line moves out, moves in unchanged, or moves and gains the marked words."),
          Term.heading("How far to trust it"),
          new Term("tier 1", "Simple enough for the compiler and Clippy to vouch for."),
          new Term("tier 2", "It needs you or a test to vouch for it."),
          new Term("tier 3", "It restructures a function, so read it."),
          new Term("risk", "How likely it is to change behaviour unnoticed."),
          new Term("public API", "It changes an item that other crates can use."),
          new Term(
              "needs, reached",
              "The gates that it must pass before it lands, and how far it has come. {v} runs them and changes nothing."),
          Term.heading("The gates, or checks that every change must pass"),
          new Term("· ▶ ✓ ✗", "Not run, running, passed, failed."),
          new Term("fresh", "The files are as they were when the plan was made."),
          new Term("baseline", "A scratch copy of the project builds without the change."),
          new Term("check, clippy", "With the change, cargo check and Clippy report nothing new."),
          new Term(
              "tests, evals",
              "cargo test and your behaviour commands pass, if you asked for them with --test or --eval-spec."),
          new Term("loss", "What the change set out to mend is gone."),
          new Term(
              "land, recheck",
              "Your files are written, and the gates run again on them. If that fails, rollback restores them."));

  private ReviewTerms() {}
}
