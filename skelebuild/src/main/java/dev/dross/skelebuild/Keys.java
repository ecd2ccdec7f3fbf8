package dev.dross.skelebuild;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.skelebuild.items.Finder;
import dev.dross.skelebuild.items.Query;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the entry that a key means, however the user spelled it. */
record Keys(List<Entry> entries, Place place, Finder finder) {
  private static final int LISTED = 10;
  private static final Pattern FILE_AND_REST = Pattern.compile("(?s)(.+?)((:\\d+:\\d+)?(@\\w+)?)");

  /**
   * Tries the key itself, an index, other spellings of a file or a target, and a file's only
   * excerpt.
   */
  int indexOf(String typed) {
    List<Integer> found =
        Stream.<Supplier<List<Integer>>>of(
                () -> where(entry -> entry.key().equals(typed)),
                () ->
                    typed.matches("\\d{1,9}") && Integer.parseInt(typed) < entries.size()
                        ? List.of(Integer.parseInt(typed))
                        : List.of(),
                () -> asFile(typed, true),
                () -> asFile(typed, false),
                () ->
                    where(
                        entry ->
                            entry.type().equals("target")
                                && ("::" + unpinned(entry)).endsWith("::" + typed)),
                () -> asTarget(typed))
            .map(Supplier::get)
            .filter(indexes -> !indexes.isEmpty())
            .findFirst()
            .orElse(List.of());
    if (found.size() == 1) {
      return found.getFirst();
    }
    List<String> keys =
        (found.isEmpty() ? entries.stream() : found.stream().map(entries::get))
            .map(Entry::key)
            .toList();
    throw DrossException.input(
        found.isEmpty() ? "unknown_key" : "ambiguous_key",
        found.isEmpty()
            ? "no entry has the key `" + typed + "`"
            : "`" + typed + "` means several entries",
        "Available keys:\n"
            + (keys.isEmpty() ? "  (none)" : Words.listed(keys, LISTED))
            + "\nRun: dross skelebuild status --keys");
  }

  private List<Integer> asFile(String typed, boolean exact) {
    Matcher parts = FILE_AND_REST.matcher(typed);
    if (!parts.matches()) {
      return List.of();
    }
    return place.readings(parts.group(1)).stream()
        .map(file -> file + parts.group(2))
        .map(
            key ->
                where(
                    entry ->
                        entry.type().equals("raw-source")
                            && (exact
                                ? entry.key().equals(key)
                                : entry.key().startsWith(key + ":")
                                    || entry.key().startsWith(key + "@"))))
        .filter(indexes -> !indexes.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private List<Integer> asTarget(String typed) {
    if (entries.stream().noneMatch(entry -> entry.type().equals("target"))) {
      return List.of();
    }
    String path;
    try {
      path = finder.find(new Query(typed, place.folder(), false)).path();
    } catch (DrossException noTarget) {
      // An entry whose item is gone can still be named as it was added.
      return where(
          entry ->
              typed.startsWith("crate::")
                  && unpinned(entry).replaceFirst("^\\w+", "crate").equals(typed));
    }
    List<Integer> live = where(entry -> entry.key().equals(path));
    return live.isEmpty() ? where(entry -> unpinned(entry).equals(path)) : live;
  }

  private static String unpinned(Entry entry) {
    return entry instanceof Entry.Pinned pinned
        ? pinned.key().substring(0, pinned.key().lastIndexOf('@'))
        : entry.key();
  }

  private List<Integer> where(Predicate<Entry> test) {
    return IntStream.range(0, entries.size())
        .filter(at -> test.test(entries.get(at)))
        .boxed()
        .toList();
  }
}
