package dev.dross.skelebuild.items;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.facts.Item;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Picks items by words, any of which may occur in any of the chosen fields, whatever their case.
 *
 * @param words empty to pick all
 */
public record ItemSearch(
    List<String> words, Set<Field> fields, boolean withPrivate, boolean withTests) {
  /** What of an item is searched. */
  public enum Field {
    NAME,
    PATH,
    SIGNATURE,
    DOC
  }

  /** Searches the fields that suit {@code a|b}: the path only for a word with {@code ::}. */
  public static ItemSearch usual(String search, boolean withPrivate, boolean withTests) {
    return new ItemSearch(
        words(search),
        search.contains("::")
            ? EnumSet.allOf(Field.class)
            : EnumSet.complementOf(EnumSet.of(Field.PATH)),
        withPrivate,
        withTests);
  }

  /** Reads {@code a|b}. */
  public static List<String> words(String search) {
    return Arrays.stream(search.split("\\|", -1))
        .map(word -> word.strip().toLowerCase(Locale.ROOT))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  public boolean accepts(Decl decl, Codebase code) {
    boolean visible = decl.isTest() ? withTests : withPrivate || code.api().contains(decl);
    return visible && matches(decl, code);
  }

  /** Whether the words match, whatever the item's visibility. */
  public boolean matches(Decl decl, Codebase code) {
    return words.isEmpty()
        || fields.stream()
            .map(field -> text(field, decl, code).toLowerCase(Locale.ROOT))
            .anyMatch(text -> words.stream().anyMatch(text::contains));
  }

  /** An item's signature on one line. */
  public static String signature(Decl decl, Codebase code) {
    return decl.kind() == ItemKind.MODULE
        ? "mod " + decl.name()
        : code.syntax(decl.file().path())
            .source()
            .slice(decl.item().extent().signature())
            .strip()
            .replaceAll("\\s+", " ");
  }

  private static String text(Field field, Decl decl, Codebase code) {
    return switch (field) {
      case NAME ->
          decl.name()
              + code.reexportsOf(decl).stream().map(alias -> " " + alias.name()).collect(joining());
      case PATH ->
          decl.path()
              + code.reexportsOf(decl).stream()
                  .map(alias -> " " + alias.module().path() + "::" + alias.name())
                  .collect(joining());
      case SIGNATURE -> signature(decl, code);
      case DOC -> docs(decl, code.syntax(decl.file().path()));
    };
  }

  private static String docs(Decl decl, SyntaxTree tree) {
    Item.Extent extent = decl.item().extent();
    Span above =
        decl.isFileModule()
            ? tree.span(0)
            : new Span(extent.whole().start(), extent.signature().start());
    String marks = decl.isFileModule() ? "(?s)/[/*]!.*" : "(?s)/(//|\\*\\*).*";
    return tree.comments().stream()
        .filter(above::contains)
        .map(tree.source()::slice)
        .filter(comment -> comment.matches(marks))
        .collect(joining("\n"));
  }
}
