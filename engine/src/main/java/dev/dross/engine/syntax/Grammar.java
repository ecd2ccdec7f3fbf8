package dev.dross.engine.syntax;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The loaded Rust grammar, with its symbol and field numbers mapped to {@link Kind} and {@link
 * Role}.
 */
final class Grammar {
  private static final int ANONYMOUS = 1;
  private static final int ERROR_SYMBOL = 0xffff;

  private final long address;
  private final Kind[] kinds;
  private final Role[] roles;
  private final List<String> names = new ArrayList<>();
  private final List<String> fieldNames = new ArrayList<>(List.of(""));

  Grammar(SymbolLookup core, SymbolLookup rust) {
    Map<String, Kind> kindsByName = byGrammarName(Kind.values());
    Map<String, Role> rolesByName = byGrammarName(Role.values());
    FunctionDescriptor count = FunctionDescriptor.of(JAVA_INT, JAVA_LONG);
    FunctionDescriptor name = FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_INT);
    try {
      address =
          (long) link(rust, "tree_sitter_rust", FunctionDescriptor.of(JAVA_LONG)).invokeExact();
      MethodHandle symbolName = link(core, "ts_language_symbol_name", name);
      MethodHandle symbolType =
          link(
              core,
              "ts_language_symbol_type",
              FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_INT));
      kinds = new Kind[(int) link(core, "ts_language_symbol_count", count).invokeExact(address)];
      for (int symbol = 0; symbol < kinds.length; symbol++) {
        String text = string((long) symbolName.invokeExact(address, symbol));
        names.add(text);
        if ((int) symbolType.invokeExact(address, symbol) == ANONYMOUS) {
          kinds[symbol] = Character.isLetter(text.charAt(0)) ? Kind.KEYWORD : Kind.TOKEN;
        } else {
          kinds[symbol] = kindsByName.getOrDefault(text, Kind.OTHER);
        }
      }
      MethodHandle fieldName = link(core, "ts_language_field_name_for_id", name);
      roles = new Role[(int) link(core, "ts_language_field_count", count).invokeExact(address) + 1];
      roles[0] = Role.NONE;
      for (int field = 1; field < roles.length; field++) {
        fieldNames.add(string((long) fieldName.invokeExact(address, field)));
        roles[field] = rolesByName.getOrDefault(fieldNames.getLast(), Role.NONE);
      }
    } catch (Throwable e) {
      throw new IllegalStateException("cannot load the Rust grammar", e);
    }
  }

  long address() {
    return address;
  }

  Kind kind(int symbol) {
    return symbol == ERROR_SYMBOL ? Kind.ERROR : kinds[symbol];
  }

  List<String> names() {
    return Collections.unmodifiableList(names);
  }

  String name(int symbol) {
    return symbol == ERROR_SYMBOL ? "ERROR" : names.get(symbol);
  }

  boolean isNamed(int symbol) {
    return kind(symbol) != Kind.TOKEN && kind(symbol) != Kind.KEYWORD;
  }

  String fieldName(int field) {
    return fieldNames.get(field);
  }

  Role role(int field) {
    return roles[field];
  }

  private static <E extends Enum<E>> Map<String, E> byGrammarName(E[] values) {
    return Arrays.stream(values)
        .collect(Collectors.toMap(value -> value.name().toLowerCase(Locale.ROOT), value -> value));
  }

  private static MethodHandle link(SymbolLookup library, String name, FunctionDescriptor shape) {
    return Linker.nativeLinker()
        .downcallHandle(library.findOrThrow(name), shape, Linker.Option.critical(false));
  }

  private static String string(long pointer) {
    return MemorySegment.ofAddress(pointer).reinterpret(Integer.MAX_VALUE).getString(0);
  }
}
