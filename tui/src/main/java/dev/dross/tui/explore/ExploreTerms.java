package dev.dross.tui.explore;

import dev.dross.tui.screen.Term;
import java.util.List;

/** What the marks of the Explore screen mean. */
final class ExploreTerms {
  static final List<Term> ALL =
      List.of(
          Term.heading("The graph"),
          new Term(
              "frame",
              "One bar. From the top: the workspace, crates, modules, types, functions, and last each item's dimensions. Its width is its share of the frame above, and its colour is that of its largest dimension."),
          new Term("a::b", "A frame whose only child is b."),
          new Term(
              "…name",
              "A name without the start that its neighbours share. A frame with no room for its name has none; select it, and the row under the graph names it."),
          new Term("… 12 more", "Frames that are too narrow to draw. {Enter} opens them."),
          new Term(
              "░ 36% → 26%",
              "What a proposal would take away, and the frame's share before and after."),
          Term.heading("The source"),
          new Term("▌", "A line that causes loss, in the colour of its dimension."),
          new Term(
              "+3",
              "The line adds 3 to the cognitive complexity: 1 for a branch or a loop, and 1 for each level that it is nested."),
          new Term(
              "copies", "In the table, the row of the first copy has the loss of the whole group."),
          new Term("x2, x5", "The field or variable multiplies the number of states by so much."),
          new Term("past 35 lines", "Where the function goes over the limit on its length."),
          new Term("~", "The line differs from its twin's, in the marked words."),
          new Term("▲", "A lint's finding, with its message on the right."),
          new Term(
              "✓ ✗",
              "The tests ran the line, or missed it. These need `dross evidence --include-coverage`."),
          new Term("╭ │ ╰", "Lines that a proposal moves into a helper, a new function."),
          new Term("! ↓", "In the compiler's view: the line can panic; a value is dropped there."),
          Term.heading("Other words"),
          new Term(
              "proposal",
              "A split of a function that has compiled in a scratch copy. Your files change only when you apply it in Review."),
          new Term("churn", "How often a file has changed lately."),
          new Term(
              "before, after",
              "In a comparison, an item's penalty then and now. Both are shares of all the revision's penalties. The loss also divides by the size of the code, so it may move less."));

  private ExploreTerms() {}
}
