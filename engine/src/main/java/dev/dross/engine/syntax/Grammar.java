package dev.dross.engine.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.treesitter.jtreesitter.Language;
import io.github.treesitter.jtreesitter.Parser;
import io.github.treesitter.jtreesitter.Tree;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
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
  private static final int ERROR_SYMBOL = 0xffff;

  /** Like a byte that is not UTF-8, it is one byte long, and fits only comments and literals. */
  private static final char NOT_UTF_8 = 0x7f;

  private final Language language;
  private final Kind[] kinds;
  private final Role[] roles;
  private final List<String> names = new ArrayList<>();
  private final List<String> fieldNames = new ArrayList<>(List.of(""));

  Grammar(Language language) {
    this.language = language;
    Map<String, Kind> kindsByName = byGrammarName(Kind.values());
    kinds = new Kind[language.getSymbolCount()];
    for (short symbol = 0; symbol < kinds.length; symbol++) {
      String name = requireNonNull(language.getSymbolName(symbol));
      names.add(name);
      if (language.isVisible(symbol) && !language.isNamed(symbol)) {
        kinds[symbol] = Character.isLetter(name.charAt(0)) ? Kind.KEYWORD : Kind.TOKEN;
      } else {
        kinds[symbol] = kindsByName.getOrDefault(name, Kind.OTHER);
      }
    }
    Map<String, Role> rolesByName = byGrammarName(Role.values());
    roles = new Role[language.getFieldCount() + 1];
    roles[0] = Role.NONE;
    for (short field = 1; field < roles.length; field++) {
      String name = requireNonNull(language.getFieldNameForId(field));
      fieldNames.add(name);
      roles[field] = rolesByName.getOrDefault(name, Role.NONE);
    }
  }

  Language language() {
    return language;
  }

  /** Parses through jtreesitter. The tree's offsets are those of {@code text}. */
  Tree parse(byte[] text) {
    try (Parser parser = new Parser(language)) {
      return parser.parse(decode(text)).orElseThrow();
    }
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

  /** jtreesitter takes a string and encodes it again, so U+FFFD would shift all that follows. */
  private static String decode(byte[] text) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer bytes = ByteBuffer.wrap(text);
    CharBuffer chars = CharBuffer.allocate(text.length);
    while (decoder.decode(bytes, chars, true).isError()) {
      bytes.position(bytes.position() + 1);
      chars.put(NOT_UTF_8);
    }
    return chars.flip().toString();
  }

  private static <E extends Enum<E>> Map<String, E> byGrammarName(E[] values) {
    return Arrays.stream(values)
        .collect(Collectors.toMap(value -> value.name().toLowerCase(Locale.ROOT), value -> value));
  }
}
