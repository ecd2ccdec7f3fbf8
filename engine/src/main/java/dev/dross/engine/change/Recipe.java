package dev.dross.engine.change;

import dev.dross.engine.Internal;
import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.lint.Rules;
import java.util.List;

/** A rule as a source of candidates; {@code evidence} is what they need before they land. */
public record Recipe(
    String name,
    Category category,
    int tier,
    Candidate.Risk risk,
    String evidence,
    String summary,
    String before,
    String after) {
  /** What every change needs: the gates compiled it. */
  @Internal public static final String COMPILED = "Compiled";

  /** What the built-in recipes of tier 2 need. */
  @Internal public static final String COVERED = "Covered, or reviewed";

  /** What patches and packs' fixes need, however well they are tested. */
  @Internal public static final String REVIEWED = "Compiled, reviewed";

  public static Recipe of(Rule rule) {
    Rule.About about = rule.about();
    return new Recipe(
        about.name(),
        about.category(),
        about.tier(),
        about.tier() == 1 ? Candidate.Risk.LOW : Candidate.Risk.MEDIUM,
        about.tier() == 1 ? COMPILED : Rules.BUILT_IN.all().contains(rule) ? COVERED : REVIEWED,
        about.summary(),
        about.before(),
        about.after());
  }

  /** The same, for a case that only a person can vouch for. */
  @Internal
  public Recipe forReview() {
    return new Recipe(
        name,
        category,
        2,
        risk == Candidate.Risk.LOW ? Candidate.Risk.MEDIUM : risk,
        REVIEWED,
        summary,
        before,
        after);
  }

  /** Those of the rules that have a fix. */
  public static List<Recipe> all(Rules rules) {
    return rules.all().stream().filter(rule -> rule.about().tier() > 0).map(Recipe::of).toList();
  }
}
