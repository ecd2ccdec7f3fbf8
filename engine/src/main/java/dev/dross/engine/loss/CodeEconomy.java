package dev.dross.engine.loss;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.Internal;
import dev.dross.engine.Words;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.Links;
import dev.dross.engine.facts.Visibility;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Private functions that earn nothing.
 *
 * @param mode "unearned" charges unreferenced and forwarding functions; "ratio" charges for having
 *     more than {@code maxRatio} functions for each public one
 */
public record CodeEconomy(boolean enabled, double weight, String mode, double maxRatio)
    implements Measure {
  /** By the runtime, and by serde's {@code with = "module"}. */
  private static final Set<String> CALLED_BY_CONVENTION =
      Set.of("main", "serialize", "deserialize");

  private static final String DELETE = " that no production code refers to: delete it";

  public CodeEconomy {
    Policy.requireOneOf("code_economy.mode", mode, "unearned", "ratio");
  }

  @Override
  public String formula() {
    return mode.equals("ratio")
        ? Words.format(
            "the lines of private functions, in the share by which functions per public function exceed %.1f",
            maxRatio)
        : "the lines of a private function that is never referenced, or that only forwards for one caller";
  }

  @Override
  public String advice() {
    return "Delete unused functions, and inline those that only forward.";
  }

  @Override
  public List<Charge> charges(Workspace workspace) {
    List<Decl> functions = Charge.functions(workspace).toList();
    if (mode.equals("ratio")) {
      return byRatio(functions);
    }
    List<Decl> candidates = functions.stream().filter(CodeEconomy::mustEarn).toList();
    References references = new References(workspace, candidates);
    return candidates.stream()
        .flatMap(function -> unearned(function, references).stream())
        .toList();
  }

  /** Whether a charge is for a function that nothing names, in any configuration or test. */
  @Internal
  public static boolean saysDelete(Charge charge) {
    return charge.detail().endsWith(DELETE);
  }

  /** Functions for each public one. */
  static double overhead(List<Decl> functions) {
    return (double) functions.size()
        / Math.max(1, functions.stream().filter(CodeEconomy::isPublic).count());
  }

  private static Optional<Charge> unearned(Decl function, References references) {
    if (references.count(function) > 1
        || references.mayBeUsedUnseen(function)
        || isInModuleThatKeepsDeadCode(function)) {
      return Optional.empty();
    }
    int lines = function.size();
    List<Charge.Mark> marks = List.of(Charge.Mark.over(function));
    if (references.count(function) == 0) {
      String written = Words.count(function.function().outline().lines(), "line");
      String detail =
          references.isUsedInTests(function)
              ? " that only tests refer to: put it under `#[cfg(test)]`"
              : DELETE;
      return Optional.of(new Charge(function, lines, lines, written + detail, marks, List.of()));
    }
    String target = function.function().forwardsTo();
    // One of several `cfg` alternatives forwards so that its caller need not know which is built.
    boolean alone =
        requireNonNull(function.parent()).children().stream()
                .filter(sibling -> sibling.name().equals(function.name()))
                .count()
            == 1;
    return !target.isEmpty() && alone && references.isUsedInOwnFile(function)
        ? Optional.of(
            Charge.of(
                function,
                lines,
                "only forwards to `" + target + "`, for one caller: inline it",
                marks))
        : Optional.empty();
  }

  private List<Charge> byRatio(List<Decl> functions) {
    List<Decl> hidden = functions.stream().filter(function -> !isPublic(function)).toList();
    double ratio = overhead(functions);
    double share = Math.min(1, (1 - maxRatio / ratio) * functions.size() / hidden.size());
    String detail =
        Words.format(
            "%.1f functions for each public one, over the limit of %.1f: inline or delete some",
            ratio, maxRatio);
    return ratio <= maxRatio
        ? List.of()
        : hidden.stream()
            .map(
                function ->
                    Charge.of(
                        function,
                        share * function.size(),
                        detail,
                        List.of(Charge.Mark.over(function))))
            .toList();
  }

  private static boolean isInModuleThatKeepsDeadCode(Decl function) {
    for (Decl at = function; at != null; at = at.parent()) {
      Links links = at.file().facts().links();
      Decl parent = at.parent();
      if (links.keepsDeadCode().contains("")
          || (at.kind() == ItemKind.MODULE
              && parent != null
              && parent.file().facts().links().keepsDeadCode().contains(at.name()))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isPublic(Decl function) {
    return function.visibility() == Visibility.PUBLIC
        || requireNonNull(function.parent()).isTraitBlock();
  }

  /** A leading underscore is Rust's way to say "unused on purpose". */
  private static boolean mustEarn(Decl function) {
    return !isPublic(function)
        && !function.function().exempt()
        && !CALLED_BY_CONVENTION.contains(function.name())
        && !function.name().startsWith("_");
  }
}
