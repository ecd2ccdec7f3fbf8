package dev.dross.engine.loss;

import dev.dross.engine.Words;
import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.FunctionFacts;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.Slot;
import dev.dross.engine.facts.TypeRef;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Types and functions whose fields or mutable variables multiply into too many states.
 *
 * @param nestedLog2 the most that a field's own type of the workspace adds to its holder
 */
public record StateCardinality(boolean enabled, double weight, double maxLog2, double nestedLog2)
    implements Measure {
  private static final double ROUNDING = 1e-9;

  /** More fields than this are several concerns, which one enum cannot replace. */
  private static final int ONE_ENUM = 10;

  @Override
  public String formula() {
    return Words.format(
        "log2 of the states of a struct, a variant or a function's `let mut` bindings, beyond %.1f; a field's own type adds at most %.1f",
        maxLog2, nestedLog2);
  }

  @Override
  public String advice() {
    return "Replace flags and options that depend on each other with an enum of the legal states.";
  }

  @Override
  public List<Charge> charges(Workspace workspace) {
    States states = new States(workspace.types()).nestedAtMost(Math.min(nestedLog2, maxLog2));
    List<Charge> charges = new ArrayList<>();
    for (Decl decl : workspace.decls()) {
      List<List<Slot>> products =
          switch (decl.item().detail()) {
            case Detail.Shape shape when decl.kind() != ItemKind.UNION ->
                shape.variants().stream().map(Detail.Variant::fields).toList();
            case FunctionFacts function -> List.of(function.mutables());
            default -> List.of();
          };
      if (decl.isProduction() && products.stream().anyMatch(slots -> !slots.isEmpty())) {
        charge(
                decl,
                products.stream()
                    .filter(slots -> states.product(slots, decl) > maxLog2 + ROUNDING)
                    .toList(),
                states)
            .ifPresent(charges::add);
      }
    }
    return charges;
  }

  private Optional<Charge> charge(Decl decl, List<List<Slot>> products, States states) {
    return products.stream()
        .max(Comparator.comparingDouble(slots -> states.product(slots, decl)))
        .map(
            worst -> {
              List<Charge.Mark> marks =
                  products.stream()
                      .flatMap(List::stream)
                      .filter(slot -> states.of(slot, decl) > 0)
                      .map(slot -> Charge.Mark.at(slot.line(), "x" + count(states.of(slot, decl))))
                      .toList();
              double penalty =
                  products.stream()
                      .mapToDouble(slots -> states.product(slots, decl) - maxLog2)
                      .sum();
              return Charge.of(decl, penalty, detail(decl, worst, states), marks);
            });
  }

  private static String detail(Decl decl, List<Slot> slots, States states) {
    List<Slot> factors = slots.stream().filter(slot -> states.of(slot, decl) > 0).toList();
    long flags = factors.stream().filter(slot -> isNamed(slot, "bool")).count();
    long options = factors.stream().filter(slot -> isNamed(slot, "Option")).count();
    long others = factors.size() - flags - options;
    String mutable = decl.kind() == ItemKind.FUNCTION ? "mutable " : "";
    String other =
        (flags + options > 0 ? "other " : "") + (mutable.isEmpty() ? "field" : "variable");
    List<String> parts =
        new ArrayList<>(
            List.of(
                Words.count(flags, mutable + "flag"),
                Words.count(options, mutable + "option"),
                Words.count(others, other)));
    parts.removeIf(part -> part.startsWith("0 "));
    String last = parts.removeLast();
    double counted = states.product(slots, decl);
    return Words.format(
        "%s %s %s%s states: %s",
        parts.isEmpty() ? last : String.join(", ", parts) + " and " + last,
        factors.size() == 1 ? "makes" : "make",
        states.isCapped(slots, decl) ? "over " : "",
        count(counted),
        flags * 2 < factors.size()
            ? "group those that vary together"
            : factors.size() > ONE_ENUM
                ? "split it, and use enums for flags that exclude each other"
                : "use an enum");
  }

  private static boolean isNamed(Slot slot, String name) {
    return slot.type() instanceof TypeRef.Named named && named.path().getLast().equals(name);
  }

  private static String count(double log2) {
    return log2 < 20
        ? Words.format("%,d", Math.round(StrictMath.pow(2, log2)))
        : "2^" + (long) (log2 + ROUNDING);
  }
}
