package dev.dross.engine.compiler.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads what {@code -Zprint-type-sizes} prints. It gives an offset only where that does not follow
 * from the lines before.
 */
public final class SizeReader {
  private static final String PREFIX = "print-type-size ";
  private static final Pattern TYPE =
      Pattern.compile("type: `(.*)`: (\\d+) bytes, alignment: (\\d+) bytes");
  private static final Pattern VARIANT = Pattern.compile("variant `?(.*?)`?: (\\d+) bytes");
  private static final Pattern FIELD =
      Pattern.compile(
          "(?:field|upvar|local) `\\.(.*?)`: (\\d+) bytes(?:, offset: (\\d+) bytes)?.*");
  private static final Pattern GAP =
      Pattern.compile("(discriminant|padding|end padding): (\\d+) bytes");

  private final List<Sized> types = new ArrayList<>();
  private Sized type =
      new Sized("", 0, 0, 0, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  private long offset;

  public record Field(String name, long offset, long size) {}

  /** {@code size} leaves the tag out, and the padding between the fields in. */
  public record Variant(String name, long size, List<Field> fields) {}

  /**
   * One type. A struct has {@code fields}, and anything else has {@code variants}.
   *
   * @param tag the bytes that say which variant it is; 0 if there are none, or they fit in a niche
   * @param unread the lines that were not understood, after which no offset can be trusted
   */
  public record Sized(
      String name,
      long size,
      long align,
      long tag,
      List<Field> fields,
      List<Variant> variants,
      List<String> unread) {}

  private SizeReader() {}

  public static List<Sized> read(String text) {
    SizeReader reader = new SizeReader();
    List<String> lines = text.lines().filter(line -> line.startsWith(PREFIX)).toList();
    lines.forEach(line -> reader.take(line.substring(PREFIX.length()).strip()));
    if (!lines.isEmpty() && reader.types.isEmpty()) {
      throw MirReader.unknownOutput("its type sizes start with `" + lines.getFirst() + "`");
    }
    return reader.types;
  }

  private void take(String line) {
    Matcher found = TYPE.matcher(line);
    if (found.matches()) {
      type =
          new Sized(
              found.group(1),
              number(found, 2),
              number(found, 3),
              0,
              new ArrayList<>(),
              new ArrayList<>(),
              new ArrayList<>());
      types.add(type);
      offset = 0;
    } else if (found.usePattern(FIELD).matches()) {
      Field field =
          new Field(
              found.group(1), found.group(3) == null ? offset : number(found, 3), number(found, 2));
      (type.variants().isEmpty() ? type.fields() : type.variants().getLast().fields()).add(field);
      offset = field.offset() + field.size();
    } else if (found.usePattern(VARIANT).matches()) {
      type.variants().add(new Variant(found.group(1), number(found, 2), new ArrayList<>()));
      offset = type.tag();
    } else if (found.usePattern(GAP).matches() && !types.isEmpty()) {
      gap(found.group(1), number(found, 2));
    } else {
      type.unread().add(line);
    }
  }

  private void gap(String kind, long size) {
    offset += size;
    if (kind.equals("discriminant")) {
      type =
          new Sized(
              type.name(),
              type.size(),
              type.align(),
              size,
              type.fields(),
              type.variants(),
              type.unread());
      types.set(types.size() - 1, type);
    }
  }

  private static long number(Matcher found, int group) {
    return Long.parseLong(found.group(group));
  }
}
