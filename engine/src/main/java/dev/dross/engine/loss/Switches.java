package dev.dross.engine.loss;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.Slot;
import dev.dross.engine.facts.TypeRef;
import dev.dross.engine.facts.logic.FlagChange;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Type;
import dev.dross.engine.model.Types;
import dev.dross.engine.model.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Which flags and options the code switches once a value exists, and which of those it switches
 * against each other.
 */
final class Switches {
  private final Types types;
  private final Map<Decl, Map<String, List<Change>>> byOwner = new HashMap<>();

  /** A change, with the function that makes it. */
  private record Change(Decl function, FlagChange made) {
    boolean isBeside(Change other) {
      return function.equals(other.function) && made.block() == other.made.block();
    }

    boolean opposes(Change other) {
      return isBeside(other)
          && made.to() == FlagChange.To.ON
          && other.made.to() == FlagChange.To.OFF;
    }
  }

  Switches(Workspace workspace) {
    this.types = workspace.types();
    Charge.functions(workspace)
        .forEach(
            function ->
                function
                    .function()
                    .logic()
                    .changes()
                    .forEach(
                        change ->
                            ownerOf(change.place(), function)
                                .ifPresent(
                                    owner ->
                                        byOwner
                                            .computeIfAbsent(owner, _ -> new HashMap<>())
                                            .computeIfAbsent(
                                                change.place().getLast(), _ -> new ArrayList<>())
                                            .add(new Change(function, change)))));
  }

  /** The types with such fields, and the functions with such variables. */
  boolean hasAny(Decl owner) {
    return byOwner.containsKey(owner);
  }

  /**
   * Whether a flag is switched at all. An option counts only if it goes both on and off, and
   * together with something else: one that is only filled, or only taken, holds a value and no
   * state.
   */
  boolean isSwitched(Decl owner, Slot slot) {
    List<Change> changes = changes(owner, slot);
    if (isFlag(slot)) {
      return !changes.isEmpty();
    }
    return changes.stream().map(change -> change.made().to()).distinct().count() > 1
        && byOwner.getOrDefault(owner, Map.of()).entrySet().stream()
            .filter(other -> !other.getKey().equals(slot.name()))
            .flatMap(other -> other.getValue().stream())
            .anyMatch(other -> changes.stream().anyMatch(other::isBeside));
  }

  /** Those of {@code slots} of which one is switched on where another is switched off. */
  List<Slot> exclusive(Decl owner, List<Slot> slots) {
    return slots.stream()
        .filter(
            slot ->
                slots.stream()
                    .anyMatch(
                        other ->
                            !other.equals(slot)
                                && oppose(changes(owner, slot), changes(owner, other))))
        .toList();
  }

  static boolean isFlag(Slot slot) {
    return slot.type() instanceof TypeRef.Named named && named.path().getLast().equals("bool");
  }

  private static boolean oppose(List<Change> some, List<Change> others) {
    return some.stream()
        .anyMatch(
            one -> others.stream().anyMatch(other -> one.opposes(other) || other.opposes(one)));
  }

  private List<Change> changes(Decl owner, Slot slot) {
    return byOwner.getOrDefault(owner, Map.of()).getOrDefault(slot.name(), List.of());
  }

  /** The fields of a local variable are left out: filling those in is how a value is built. */
  private Optional<Decl> ownerOf(List<String> place, Decl function) {
    if (place.size() == 1) {
      return Optional.of(function);
    }
    Optional<Decl> owner =
        place.getFirst().equals("self")
            ? Optional.ofNullable(requireNonNull(function.parent()).owner())
            : typeOf(place.getFirst(), function.function().logic().parameters(), function);
    for (String field : place.subList(1, place.size() - 1)) {
      owner =
          owner.flatMap(
              type ->
                  type.item().detail() instanceof Detail.Shape shape
                          && type.kind() == ItemKind.STRUCT
                      ? typeOf(field, shape.variants().getFirst().fields(), type)
                      : Optional.empty());
    }
    return owner;
  }

  private Optional<Decl> typeOf(String name, List<Slot> slots, Decl scope) {
    return slots.stream()
        .filter(slot -> slot.name().equals(name))
        .findFirst()
        .flatMap(slot -> own(types.resolve(slot.type(), scope)));
  }

  private static Optional<Decl> own(Type type) {
    return switch (type) {
      case Type.Own(Decl decl) -> Optional.of(decl);
      case Type.Foreign wrapper
          when wrapper.name().equals(TypeRef.REFERENCE) || wrapper.name().equals("Box") ->
          own(wrapper.argument(0));
      default -> Optional.empty();
    };
  }
}
