package dev.dross.engine.facts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.lint.Finding;
import dev.dross.engine.source.Span;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Writes facts for the cache; {@link FactsDecoder} is its mirror. A string, type or value that
 * occurs again is written as a reference, or a chain of calls would cost its square. The calls
 * stand apart at the end, since a run that finds them resolved already need not read them.
 */
public final class FactsEncoder {
  private final Map<String, Integer> strings = new HashMap<>();
  private final IdentityHashMap<Object, Integer> shared = new IdentityHashMap<>();
  private byte[] bytes = new byte[4096];
  private int size;
  private final List<List<Call>> calls = new ArrayList<>();

  private FactsEncoder() {}

  public static byte[] encode(FileFacts facts) {
    FactsEncoder out = new FactsEncoder();
    out.flag(facts.generated());
    out.flag(facts.test());
    out.longs(facts.codeLines().toLongArray());
    out.list(facts.items(), out::item);
    out.list(facts.imports(), out::used);
    out.longs(facts.mentions().inCode());
    out.longs(facts.mentions().inMacros());
    out.list(facts.findings(), out::finding);
    out.list(
        facts.directives(),
        one ->
            out.span(one.scope())
                .number(one.level().ordinal())
                .text(one.name())
                .number(one.line())
                .flag(one.comment()));
    out.list(facts.problems(), problem -> out.number(problem.line()).text(problem.message()));
    out.links(facts.links());
    out.list(
        List.copyOf(facts.initializers().entrySet()),
        entry -> out.number(entry.getKey()).function(entry.getValue()));
    out.number(facts.fingerprints().content()).number(facts.fingerprints().code());
    out.longs(facts.fingerprints().items());
    out.longs(facts.fingerprints().imports());
    out.strings.clear();
    out.shared.clear();
    out.list(out.calls, own -> out.list(own, out::call));
    return Arrays.copyOf(out.bytes, out.size);
  }

  private void links(Links links) {
    list(
        links.includes(),
        include ->
            text(include.path())
                .flag(include.fromPackage())
                .flag(include.holdsItems())
                .flag(include.test())
                .number(include.offset()));
    longs(links.namesInTests());
    flag(links.makesNames()).texts(links.keepsDeadCode()).texts(links.mirrors());
  }

  private void logic(Logic logic) {
    number(logic.size());
    ints(logic.statements().columns());
    ints(logic.statements().phrases().columns());
    list(
            logic.changes(),
            change ->
                texts(change.place()).number(change.to().ordinal()).number(change.block() + 1L))
        .list(logic.parameters(), this::slot);
  }

  private void ints(int[] values) {
    number(values.length);
    if (values.length > 0) {
      room(values.length * Integer.BYTES).asIntBuffer().put(values);
    }
  }

  private void item(Item item) {
    number(item.kind().ordinal())
        .text(item.name())
        .number(item.parent() + 1L)
        .number(item.visibility().ordinal())
        .number(item.line())
        .number(item.endLine());
    span(item.extent().whole()).span(item.extent().signature()).flag(item.test());
    switch (item.detail()) {
      case Detail.None _ -> number(0);
      case Detail.Mod mod -> number(1).flag(mod.inline()).texts(mod.paths());
      case Detail.Impl impl ->
          number(2)
              .type(impl.self())
              .text(impl.selfText())
              .type(impl.trait())
              .text(impl.traitText());
      case Detail.Typed typed -> number(3).type(typed.type());
      case Detail.Shape shape ->
          number(4)
              .list(
                  shape.variants(),
                  variant -> text(variant.name()).list(variant.fields(), this::slot));
      case FunctionFacts function -> number(5).function(function);
    }
  }

  private void function(FunctionFacts function) {
    FunctionFacts.Outline outline = function.outline();
    Complexity complexity = function.complexity();
    flag(function.hasBody())
        .flag(function.exempt())
        .number(outline.lines())
        .number(outline.fingerprint())
        .number(outline.operations());
    number(complexity.cognitive())
        .number(complexity.cyclomatic())
        .number(complexity.nesting())
        .list(complexity.steps(), step -> number(step.line()).number(step.cost()))
        .number(complexity.tabular())
        .number(complexity.deepestLine())
        .number(complexity.deepestEndLine());
    type(function.returns())
        .list(function.mutables(), this::slot)
        .flag(!function.calls().isEmpty())
        .text(function.forwardsTo())
        .logic(function.logic());
    if (!function.calls().isEmpty()) {
      calls.add(function.calls());
    }
  }

  private void used(Import used) {
    number(used.scope() + 1L)
        .text(used.name())
        .texts(used.path())
        .number(used.visibility().ordinal())
        .flag(used.test());
  }

  private void finding(Finding finding) {
    text(finding.rule())
        .number(finding.line())
        .span(finding.span())
        .text(finding.message())
        .list(finding.edits(), edit -> span(edit.span()).text(edit.text()));
    list(
        finding.conditions(),
        condition -> {
          switch (condition) {
            case Finding.ReturnsAnyhow _ -> number(0);
            case Finding.NeedsContext _ -> number(1);
            case Finding.ComesFrom from -> number(2).texts(from.path()).texts(from.origins());
            case Finding.Elements elements ->
                number(4)
                    .number(elements.line())
                    .text(elements.type())
                    .number(elements.ifUnknown() ? 1 : 0);
            case Finding.Receiver receiver ->
                number(3)
                    .text(receiver.method())
                    .number(receiver.line())
                    .number(receiver.what().ordinal());
          }
        });
  }

  private void slot(Slot slot) {
    text(slot.name()).type(slot.type()).number(slot.line());
  }

  private FactsEncoder type(TypeRef type) {
    return once(
        type,
        () -> {
          switch (type) {
            case TypeRef.Named named ->
                number(0).texts(named.path()).list(named.arguments(), this::type);
            case TypeRef.Tuple tuple -> number(1).list(tuple.members(), this::type);
            case TypeRef.Bounded bounded -> number(2).list(bounded.traits(), this::type);
          }
        });
  }

  private FactsEncoder call(Call call) {
    return once(
        call,
        () -> {
          switch (call) {
            case Call.ByPath byPath -> number(0).texts(byPath.path());
            case Call.OnType onType -> number(1).type(onType.type()).text(onType.name());
            case Call.Method method -> number(2).value(method.receiver()).text(method.name());
          }
          number(call.line());
        });
  }

  private FactsEncoder value(Value value) {
    return once(
        value,
        () -> {
          switch (value) {
            case Value.Declared declared -> number(0).type(declared.type());
            case Value.Named named -> number(1).texts(named.path());
            case Value.Field field -> number(2).value(field.owner()).text(field.name());
            case Value.Payload payload -> number(3).texts(payload.variant()).text(payload.name());
            case Value.Content content -> number(4).value(content.holder());
            case Value.Returned returned -> number(5).call(returned.call()).value(returned.first());
          }
        });
  }

  /** 0 and the object the first time; after that, its number from 1. */
  private FactsEncoder once(Object object, Runnable write) {
    int known = shared.getOrDefault(object, 0);
    number(known);
    if (known == 0) {
      write.run();
      shared.put(object, shared.size() + 1);
    }
    return this;
  }

  private FactsEncoder text(String text) {
    Integer known = strings.putIfAbsent(text, strings.size() + 1);
    number(known == null ? 0 : known);
    if (known == null) {
      byte[] encoded = text.getBytes(UTF_8);
      number(encoded.length);
      for (byte b : encoded) {
        put(b);
      }
    }
    return this;
  }

  private FactsEncoder texts(List<String> texts) {
    return list(texts, this::text);
  }

  private <T> FactsEncoder list(List<T> values, Consumer<T> write) {
    number(values.size());
    values.forEach(write);
    return this;
  }

  private void longs(long[] values) {
    number(values.length);
    room(values.length * Long.BYTES).asLongBuffer().put(values);
  }

  /** The next bytes, for an array that is copied as it lies in memory. */
  private ByteBuffer room(int length) {
    bytes = size + length > bytes.length ? Arrays.copyOf(bytes, (size + length) * 2) : bytes;
    size += length;
    return ByteBuffer.wrap(bytes, size - length, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private FactsEncoder span(Span span) {
    return number(span.start()).number(span.length());
  }

  private FactsEncoder flag(boolean flag) {
    return number(flag ? 1 : 0);
  }

  /** Seven bits a byte, lowest first. */
  private FactsEncoder number(long number) {
    long rest = number;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      put((byte) (rest | 0x80));
    }
    put((byte) rest);
    return this;
  }

  private void put(byte b) {
    bytes = size == bytes.length ? Arrays.copyOf(bytes, size * 2) : bytes;
    bytes[size++] = b;
  }
}
