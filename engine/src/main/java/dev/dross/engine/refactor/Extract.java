package dev.dross.engine.refactor;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.refactor.naming.HelperName;
import dev.dross.engine.refactor.naming.Namer;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Selection;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.write.Helper;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Makes chosen regions of a function into helpers.
 *
 * <pre>
 * let mut total = 0;                      let total = compute_total(&amp;rows);
 * for row in &amp;rows { total += row.n; }    …
 *                                         fn compute_total(rows: &amp;[Row]) -> u32 { … }
 * </pre>
 */
public final class Extract implements Refactoring {
  public static final String RECIPE = "extract_function";

  private final Subject subject;
  private final Setting setting;
  private final Map<String, Extraction> parts = new LinkedHashMap<>();

  /** A part whose name is empty gets the best that can be found. */
  public Extract(Subject subject, List<Rewrite.Part> wanted, Setting setting) {
    this.subject = subject;
    this.setting = setting;
    for (Rewrite.Part part :
        wanted.stream().sorted(Comparator.comparingInt(Rewrite.Part::line)).toList()) {
      Region region = Selection.of(subject.tree(), subject.function(), part.line(), part.endLine());
      if (parts.values().stream().anyMatch(other -> other.region().overlaps(region))) {
        throw new Declined(part.line(), "these lines overlap those of another helper");
      }
      Extraction extraction = Extraction.of(subject, region);
      parts.put(
          part.name().isEmpty() ? nameFor(extraction) : checked(part, extraction), extraction);
    }
  }

  private boolean isFree(String name, Extraction extraction) {
    return !parts.containsKey(name)
        && setting.names().isFree(name, subject.decl(), this)
        && !extraction.contract().hides(name);
  }

  private String checked(Rewrite.Part part, Extraction extraction) {
    if (!isFree(part.name(), extraction)) {
      throw new Declined(
          part.line(),
          "the name `"
              + part.name()
              + "` is taken in this crate, by an item, a macro, a called method or a variable; "
              + Declined.OTHER_NAME);
    }
    return part.name();
  }

  private String nameFor(Extraction extraction) {
    return Namer.namesFor(extraction.contract()).stream()
        .map(HelperName::text)
        .filter(name -> isFree(name, extraction))
        .findFirst()
        .orElseThrow(() -> new Declined(extraction.region().line(), Declined.NO_NAME));
  }

  @Override
  public Rewrite rewrite() {
    return rewriteOf(RECIPE, subject, parts, setting, UnaryOperator.identity());
  }

  /** {@code polish} has the last word on the text of each helper. */
  static Rewrite rewriteOf(
      String recipe,
      Subject subject,
      Map<String, Extraction> parts,
      Setting setting,
      UnaryOperator<String> polish) {
    List<Helper> helpers = new ArrayList<>();
    List<Rewrite.Part> lines = new ArrayList<>();
    parts.forEach(
        (name, part) -> {
          helpers.add(part.helper(name, setting.workspace()));
          lines.add(new Rewrite.Part(name, part.region().line(), part.region().endLine()));
        });
    String summary =
        "Extract "
            + parts.keySet().stream().map(name -> "`" + name + "`").collect(joining(", "))
            + " from `"
            + subject.decl().name()
            + "`";
    return new Rewrite(
        recipe, List.of(subject.decl()), summary, Extraction.edits(helpers, polish), lines);
  }

  @Override
  public void reconsider(Map<String, Diagnostic> complaints) {
    complaints.forEach(
        (name, complaint) -> {
          String blamed = parts.containsKey(name) ? name : parts.keySet().iterator().next();
          parts.put(blamed, requireNonNull(parts.get(blamed)).after(complaint));
        });
  }
}
