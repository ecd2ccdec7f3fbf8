package dev.dross.engine.model;

import dev.dross.engine.LongMap;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.Mentions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Which impls belong to which type, and the members that they give it. Any thread may ask. */
final class Impls {
  private final List<Decl> blocks;
  private final Map<Decl, List<Decl>> byType = new HashMap<>();
  private final Map<Decl, Map<String, List<Decl>>> members = new ConcurrentHashMap<>();

  /** By the hash of a name, one function of a type or trait that has it. */
  private final LongMap<Decl> functions;

  /** The same for the members of traits that foreign types, or all types, implement. */
  private final LongMap<Decl> onForeignTypes = new LongMap<>(0);

  Impls(List<Decl> blocks) {
    this.blocks = blocks;
    this.functions = new LongMap<>(blocks.size() / 2);
  }

  /** Takes in the blocks once each has its {@link ImplLink}, and adds what they answer. */
  void gather(LinkTopics topics) {
    for (Decl block : blocks) {
      Decl type = block.link().type();
      if (type != null) {
        byType.computeIfAbsent(type, _ -> new ArrayList<>()).add(block);
      }
      if (!block.isTest()) {
        gatherMembers(block, type, topics);
        block.link().traits().forEach(trait -> gatherTrait(trait, type, topics));
      }
    }
  }

  List<Decl> of(Decl type) {
    return byType.getOrDefault(type, List.of());
  }

  /** A type's production members of this name: inherent ones, else those of its traits' impls. */
  List<Decl> members(Decl type, String name) {
    return members.computeIfAbsent(type, this::memberTable).getOrDefault(name, List.of());
  }

  boolean isMemberName(String name) {
    return functions.get(Mentions.hash(name)) != null;
  }

  boolean extendsForeignTypes(String method) {
    return onForeignTypes.get(Mentions.hash(method)) != null;
  }

  private void gatherMembers(Decl block, @Nullable Decl type, LinkTopics topics) {
    for (Decl member : block.children()) {
      long name = member.nameHash();
      if (type != null) {
        topics.add(LinkTopics.Kind.MEMBER.topic(type.id(), name), member);
      }
      if (member.kind() == ItemKind.FUNCTION && !member.isTest() && functions.put(name, member)) {
        topics.add(LinkTopics.Kind.ANY_MEMBER.topic(0, name), name);
      }
    }
  }

  private void gatherTrait(Decl trait, @Nullable Decl type, LinkTopics topics) {
    if (type != null) {
      topics.add(LinkTopics.Kind.TRAITS.topic(type, ""), trait);
      return;
    }
    for (Decl member : trait.children()) {
      long name = member.nameHash();
      if (onForeignTypes.put(name, member)) {
        topics.add(LinkTopics.Kind.ANY_MEMBER.topic(0, name), ~name);
      }
    }
  }

  private Map<String, List<Decl>> memberTable(Decl type) {
    Map<String, List<Decl>> table = membersOf(type, true);
    table.putAll(membersOf(type, false));
    return table;
  }

  private Map<String, List<Decl>> membersOf(Decl type, boolean ofTraits) {
    Map<String, List<Decl>> table = new HashMap<>();
    for (Decl block : of(type)) {
      if (!block.isTest() && block.isTraitBlock() == ofTraits) {
        for (Decl member : block.children()) {
          if (!member.isTest()) {
            table.computeIfAbsent(member.name(), _ -> new ArrayList<>(1)).add(member);
          }
        }
      }
    }
    return table;
  }
}
