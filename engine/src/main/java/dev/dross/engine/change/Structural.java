package dev.dross.engine.change;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.change.structure.Renaming;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A request for structural candidates.
 *
 * @param build the features and the time limit of the builds that prove them
 * @param names the caller's own names for helpers, by the names that dross gives them
 */
@Internal
public record Structural(Goal goal, GateOptions build, Map<String, String> names) {
  /** Opens the reason of advice that a refactoring has tried and given up. */
  public static final String DECLINED = "advice only, since dross cannot do it: ";

  public Structural {
    names.values().forEach(Renaming::requireIdentifier);
  }

  public Structural(Goal goal, GateOptions build) {
    this(goal, build, Map.of());
  }

  /** Reads renamings, each written as {@code OLD=NEW}. */
  public static Map<String, String> names(List<String> pairs) {
    Map<String, String> names = new TreeMap<>();
    for (String pair : pairs) {
      String[] sides = pair.split("=", 2);
      if (sides.length < 2) {
        throw DrossException.input(
            "usage", "`" + pair + "` is not OLD=NEW", "give one like build_rows=read_rows");
      }
      names.put(sides[0], sides[1]);
    }
    return names;
  }

  /** Whether a plan should have nothing else. */
  public boolean isForOneFunction() {
    return !(goal instanceof Goal.Hotspots);
  }
}
