package dev.dross.engine.change;

import dev.dross.engine.lint.Rule;

/** A rule as a source of candidates. */
public record Recipe(
    String name,
    Rule.Category category,
    int tier,
    Candidate.Risk risk,
    String evidence,
    String summary,
    String before,
    String after) {
  /** What every change needs: the gates compiled it. */
  static final String COMPILED = "Compiled";

  /** What tier 2 and patches need besides. */
  static final String REVIEWED = "Compiled, reviewed";

  public static Recipe of(Rule rule) {
    Rule.About about = rule.about();
    return new Recipe(
        about.name(),
        about.category(),
        about.tier(),
        about.tier() == 1 ? Candidate.Risk.LOW : Candidate.Risk.MEDIUM,
        about.tier() == 1 ? COMPILED : REVIEWED,
        about.summary(),
        about.before(),
        about.after());
  }
}
