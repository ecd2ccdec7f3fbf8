package dev.dross.engine.facts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.facts.logic.FlagChange;
import dev.dross.engine.facts.logic.Phrases;
import dev.dross.engine.facts.logic.Statements;
import dev.dross.engine.lint.Directive;
import dev.dross.engine.lint.Finding;
import dev.dross.engine.lint.Level;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.SyntaxTree;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Reads what {@link FactsEncoder} wrote. Arguments are evaluated left to right, in the order
 * written.
 */
public final class FactsDecoder {
  private static final ItemKind[] KINDS = ItemKind.values();
  private static final Visibility[] VISIBILITIES = Visibility.values();

  private final byte[] bytes;
  private final List<String> strings = new ArrayList<>();
  private final List<Object> shared = new ArrayList<>();
  private int at;
  private final StoredCalls calls = new StoredCalls();

  private FactsDecoder(byte[] bytes) {
    this.bytes = bytes;
  }

  public static FileFacts decode(byte[] bytes) {
    FactsDecoder in = new FactsDecoder(bytes);
    FileFacts facts =
        new FileFacts(
            in.flag(),
            in.flag(),
            BitSet.valueOf(in.longs()),
            in.list(in::item),
            in.list(in::used),
            new Mentions(in.longs(), in.longs()),
            in.list(in::finding),
            in.list(
                () ->
                    new Directive(
                        in.span(), Level.values()[in.number()], in.text(), in.number(), in.flag())),
            in.list(() -> new SyntaxTree.Problem(in.number(), in.text())),
            in.links(),
            in.initializers(),
            new Fingerprints(in.wide(), in.wide(), in.longs(), in.longs()));
    in.calls.readFrom(Arrays.copyOfRange(bytes, in.at, bytes.length));
    return facts;
  }

  /** The calls of each function that has any. */
  static List<List<Call>> decodeCalls(byte[] bytes) {
    FactsDecoder in = new FactsDecoder(bytes);
    return in.list(() -> in.list(in::call));
  }

  private Links links() {
    return new Links(
        list(() -> new Links.Include(text(), flag(), flag(), flag(), number())),
        longs(),
        flag(),
        texts(),
        texts());
  }

  private Map<Integer, FunctionFacts> initializers() {
    Map<Integer, FunctionFacts> byOffset = new TreeMap<>();
    for (int left = number(); left > 0; left--) {
      byOffset.put(number(), function());
    }
    return Collections.unmodifiableMap(byOffset);
  }

  private Item item() {
    return new Item(
        KINDS[number()],
        text(),
        number() - 1,
        VISIBILITIES[number()],
        number(),
        number(),
        new Item.Extent(span(), span()),
        flag(),
        detail());
  }

  private Detail detail() {
    return switch (number()) {
      case 0 -> new Detail.None();
      case 1 -> new Detail.Mod(flag(), texts());
      case 2 -> new Detail.Impl(type(), text(), type(), text());
      case 3 -> new Detail.Typed(type());
      case 4 -> new Detail.Shape(list(() -> new Detail.Variant(text(), list(this::slot))));
      default -> function();
    };
  }

  private FunctionFacts function() {
    return new FunctionFacts(
        flag(),
        flag(),
        new FunctionFacts.Outline(number(), wide(), number()),
        new Complexity(
            number(),
            number(),
            number(),
            list(() -> new Complexity.Step(number(), number())),
            number(),
            number(),
            number()),
        type(),
        list(this::slot),
        flag() ? calls.next() : List.of(),
        text(),
        logic());
  }

  private int[] ints() {
    int[] values = new int[number()];
    if (values.length > 0) {
      take(values.length * Integer.BYTES).asIntBuffer().get(values);
    }
    return values;
  }

  private ByteBuffer take(int length) {
    at += length;
    return ByteBuffer.wrap(bytes, at - length, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private Logic logic() {
    return new Logic(
        number(),
        new Statements(ints(), new Phrases(ints())),
        list(() -> new FlagChange(texts(), FlagChange.To.values()[number()], number() - 1)),
        list(this::slot));
  }

  private Import used() {
    return new Import(number() - 1, text(), texts(), VISIBILITIES[number()], flag());
  }

  private Finding finding() {
    return new Finding(
        text(),
        number(),
        span(),
        text(),
        list(() -> new Edit(span(), text())),
        list(this::condition));
  }

  private Finding.Condition condition() {
    return switch (number()) {
      case 0 -> new Finding.ReturnsAnyhow();
      case 1 -> new Finding.NeedsContext();
      case 2 -> new Finding.ComesFrom(texts(), texts());
      case 4 -> new Finding.Elements(number(), text(), number() == 1);
      default -> new Finding.Receiver(text(), number(), Finding.Expected.values()[number()]);
    };
  }

  private Slot slot() {
    return new Slot(text(), type(), number());
  }

  private TypeRef type() {
    int known = number();
    return known > 0
        ? (TypeRef) shared.get(known - 1)
        : keep(
            switch (number()) {
              case 0 -> new TypeRef.Named(texts(), list(this::type));
              case 1 -> new TypeRef.Tuple(list(this::type));
              default -> new TypeRef.Bounded(list(() -> (TypeRef.Named) type()));
            });
  }

  private Call call() {
    int known = number();
    return known > 0
        ? (Call) shared.get(known - 1)
        : keep(
            switch (number()) {
              case 0 -> new Call.ByPath(texts(), number());
              case 1 -> new Call.OnType(type(), text(), number());
              default -> new Call.Method(value(), text(), number());
            });
  }

  private Value value() {
    int known = number();
    return known > 0
        ? (Value) shared.get(known - 1)
        : keep(
            switch (number()) {
              case 0 -> new Value.Declared(type());
              case 1 -> new Value.Named(texts());
              case 2 -> new Value.Field(value(), text());
              case 3 -> new Value.Payload(texts(), text());
              case 4 -> new Value.Content(value());
              default -> new Value.Returned(call(), value());
            });
  }

  private <T> T keep(T object) {
    shared.add(object);
    return object;
  }

  private String text() {
    int known = number();
    if (known == 0) {
      int length = number();
      strings.add(new String(bytes, at, length, UTF_8));
      at += length;
    }
    return known == 0 ? strings.getLast() : strings.get(known - 1);
  }

  private List<String> texts() {
    return list(this::text);
  }

  private <T> List<T> list(Supplier<T> read) {
    int count = number();
    if (count < 2) {
      return count == 0 ? List.of() : List.of(read.get());
    }
    List<T> values = new ArrayList<>(count);
    while (values.size() < count) {
      values.add(read.get());
    }
    return List.copyOf(values);
  }

  private long[] longs() {
    long[] values = new long[number()];
    take(values.length * Long.BYTES).asLongBuffer().get(values);
    return values;
  }

  private Span span() {
    int start = number();
    return new Span(start, start + number());
  }

  private boolean flag() {
    return number() != 0;
  }

  private int number() {
    return (int) wide();
  }

  private long wide() {
    long number = 0;
    int shift = 0;
    byte next;
    do {
      next = bytes[at++];
      number |= (long) (next & 0x7f) << shift;
      shift += 7;
    } while (next < 0);
    return number;
  }
}
