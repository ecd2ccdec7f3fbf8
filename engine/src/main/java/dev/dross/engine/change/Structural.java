package dev.dross.engine.change;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.change.structure.Renaming;
import dev.dross.engine.source.RepoPath;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A request for structural candidates.
 *
 * @param build the features and the time limit of the builds that prove them
 * @param names the caller's own names for helpers, by the names that dross gives them or by the
 *     lines that are to become them
 * @param asksForNames whether the plan should list the parts that lack only a name
 */
@Internal
public record Structural(
    Goal goal, GateOptions build, Map<String, String> names, boolean asksForNames) {
  /** Opens the reason of advice that a refactoring has tried and given up. */
  public static final String DECLINED = "advice only, since dross cannot do it: ";

  private static final Pattern LINES = Pattern.compile("(.+?):(\\d{1,9})[:-](\\d{1,9})$");

  /** Lines of a file, from the root, that the caller has given a name. */
  public record Named(RepoPath file, Candidate.Helper part) {
    public Named {
      Goal.requireRange(part.line(), part.endLine());
    }

    /** As {@code dross extract} takes them. */
    public String lines() {
      return file + ":" + part.line() + ":" + part.endLine();
    }
  }

  public Structural {
    names.values().forEach(Renaming::requireIdentifier);
  }

  /** For a caller that cannot give names. */
  public Structural(Goal goal, GateOptions build) {
    this(goal, build, Map.of(), false);
  }

  public Structural(Goal goal, GateOptions build, Map<String, String> names) {
    this(goal, build, names, true);
  }

  /** Reads renamings, each written as {@code OLD=NEW} or {@code FILE:START:END=NAME}. */
  public static Map<String, String> names(List<String> pairs) {
    Map<String, String> names = new TreeMap<>();
    for (String pair : pairs) {
      int sign = pair.lastIndexOf('=');
      String old = pair.substring(0, Math.max(0, sign));
      if (!old.matches("\\w+") && !LINES.matcher(old).matches()) {
        throw DrossException.input(
            "usage",
            "`" + pair + "` is neither OLD=NEW nor FILE:START:END=NAME",
            "give one like build_rows=read_rows, or src/main.rs:40:75=read_rows");
      }
      if (names.put(old, pair.substring(sign + 1)) != null) {
        throw DrossException.input("usage", "`" + old + "` is given two names", "give it one");
      }
    }
    return names;
  }

  /** The new names of helpers that dross names itself. */
  public Map<String, String> renamings() {
    Map<String, String> renamings = new TreeMap<>(names);
    renamings.keySet().removeIf(LINES.asMatchPredicate());
    return renamings;
  }

  public List<Named> namedLines() {
    return new TreeMap<>(names)
        .entrySet().stream()
            .flatMap(
                pair ->
                    LINES
                        .matcher(pair.getKey())
                        .results()
                        .map(lines -> named(lines, pair.getValue())))
            .toList();
  }

  private static Named named(MatchResult lines, String name) {
    return new Named(
        new RepoPath(lines.group(1).replaceFirst("^\\./", "")),
        new Candidate.Helper(
            name, Integer.parseInt(lines.group(2)), Integer.parseInt(lines.group(3))));
  }

  /** Whether a plan should have nothing else. */
  public boolean isForOneFunction() {
    return !(goal instanceof Goal.Hotspots);
  }
}
