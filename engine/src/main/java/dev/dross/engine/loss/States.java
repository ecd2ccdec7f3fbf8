package dev.dross.engine.loss;

import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.Slot;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Type;
import dev.dross.engine.model.Types;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts the states of types, as base-2 logarithms so that products cannot overflow. */
final class States {
  private static final double LN_2 = StrictMath.log(2);

  private final Types types;

  private final Map<Decl, Double> known = new HashMap<>();

  States(Types types) {
    this.types = types;
  }

  /** The states of a struct, enum or union. */
  double of(Decl type) {
    // A type that is met again on the way down counts as one state.
    Double before = known.putIfAbsent(type, 0.0);
    if (before != null) {
      return before;
    }
    List<Detail.Variant> variants = ((Detail.Shape) type.item().detail()).variants();
    double states =
        variants.stream()
            .mapToDouble(
                variant -> type.kind() == ItemKind.UNION ? 0 : product(variant.fields(), type))
            .reduce(States::sum)
            .orElse(0);
    known.put(type, states);
    return states;
  }

  private double product(List<Slot> slots, Decl scope) {
    double product = 0;
    for (Slot slot : slots) {
      product += of(slot, scope);
    }
    return product;
  }

  private double of(Slot slot, Decl scope) {
    return of(types.resolve(slot.type(), scope));
  }

  private double of(Type type) {
    return switch (type) {
      case Type.Own(Decl decl) -> of(decl);
      case Type.Tuple tuple ->
          tuple.members().stream().mapToDouble(this::of).reduce(0, Double::sum);
      case Type.Foreign foreign ->
          switch (foreign.name()) {
            case "bool" -> 1;
            case "Option" -> sum(0, of(foreign.argument(0)));
            case "Result" -> sum(of(foreign.argument(0)), of(foreign.argument(1)));
            default -> 0;
          };
      case Type.Bounded _ -> 0;
    };
  }

  /** log2(2^a + 2^b). */
  private static double sum(double a, double b) {
    return Math.max(a, b) + StrictMath.log(1 + StrictMath.pow(2, -Math.abs(a - b))) / LN_2;
  }
}
