package dev.dross.engine.facts;

import dev.dross.engine.Internal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Hashes of what other files can see of one file. Those of an item stay the same when a body is
 * edited or the item moves.
 *
 * @param content of all the file's bytes
 * @param code of all that bears on the loss, so that files with equal ones score the same
 * @param items {@link #COLUMNS} for each item; never modified
 * @param imports one for each import; never modified
 */
@Internal
public record Fingerprints(long content, long code, long[] items, long[] imports) {
  private static final int COLUMNS = 3;

  static Fingerprints of(
      long content, long code, List<Item> items, List<Import> imports, Links links) {
    BitSet holdsNames = new BitSet();
    items.forEach(item -> holdsNames.set(item.parent() + 1));
    imports.forEach(used -> holdsNames.set(used.scope() + 1));
    long[] columns = new long[items.size() * COLUMNS];
    Map<Long, Integer> namesakes = new HashMap<>();
    for (int at = 0; at < items.size(); at++) {
      Item item = items.get(at);
      long name = Mentions.hash(item.name());
      long signature =
          mix(signatureOf(item), holdsNames.get(at + 1) || !links.includes().isEmpty() ? 1 : 0);
      // What a block's members mean depends on its header, so another header makes other members.
      boolean isBlock = item.kind() == ItemKind.IMPL || item.kind() == ItemKind.TRAIT;
      long identity = mix(mix(name, item.kind().ordinal()), isBlock ? signature : 0);
      columns[at * COLUMNS] = name;
      columns[at * COLUMNS + 1] =
          mix(identity, namesakes.merge(mix(identity, item.parent()), 1, Integer::sum));
      columns[at * COLUMNS + 2] = signature;
    }
    return new Fingerprints(
        content, code, columns, imports.stream().mapToLong(Fingerprints::hashOf).toArray());
  }

  /** How many items there are. */
  public int count() {
    return items.length / COLUMNS;
  }

  /** The {@link Mentions#hash} of an item's name. */
  public long name(int item) {
    return items[item * COLUMNS];
  }

  /** Tells an item from all others in its block. */
  public long identity(int item) {
    return items[item * COLUMNS + 1];
  }

  /** All that resolving a name or a call may read of an item. */
  public long signature(int item) {
    return items[item * COLUMNS + 2];
  }

  /** One hash of two, which depends on their order. */
  public static long mix(long first, long second) {
    long mixed = (first + 0x9e3779b97f4a7c15L) * 0xbf58476d1ce4e5b9L;
    mixed = ((mixed ^ mixed >>> 31) + second) * 0x94d049bb133111ebL;
    return mixed ^ mixed >>> 29;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fingerprints that
        && content == that.content
        && code == that.code
        && Arrays.equals(items, that.items)
        && Arrays.equals(imports, that.imports);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(content);
  }

  private static long signatureOf(Item item) {
    long detail =
        switch (item.detail()) {
          case Detail.None _, Detail.Mod _ -> 0;
          case Detail.Impl impl ->
              mix(
                  mix(hashOf(impl.self()), hashOf(impl.trait())),
                  impl.traitText().isEmpty() ? 0 : 1);
          case Detail.Typed typed -> hashOf(typed.type());
          case Detail.Shape shape -> hashOf(shape.variants(), Fingerprints::hashOf);
          case FunctionFacts function -> hashOf(function.returns());
        };
    return mix(detail, item.visibility().ordinal());
  }

  private static long hashOf(Import used) {
    long path = mix(Mentions.hash(used.name()), hashOf(used.path(), Mentions::hash));
    return mix(mix(path, used.visibility().ordinal()), used.test() ? 1 : 0);
  }

  private static long hashOf(Detail.Variant variant) {
    return mix(
        Mentions.hash(variant.name()),
        hashOf(variant.fields(), slot -> mix(Mentions.hash(slot.name()), hashOf(slot.type()))));
  }

  private static long hashOf(TypeRef type) {
    return switch (type) {
      case TypeRef.Named named ->
          mix(
              hashOf(named.path(), Mentions::hash),
              hashOf(named.arguments(), Fingerprints::hashOf));
      case TypeRef.Tuple tuple -> mix(1, hashOf(tuple.members(), Fingerprints::hashOf));
      case TypeRef.Bounded bounded -> mix(2, hashOf(bounded.traits(), Fingerprints::hashOf));
    };
  }

  private static <T> long hashOf(List<T> parts, ToLongFunction<T> hash) {
    long all = parts.size();
    for (T part : parts) {
      all = mix(all, hash.applyAsLong(part));
    }
    return all;
  }
}
