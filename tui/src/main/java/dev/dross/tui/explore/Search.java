package dev.dross.tui.explore;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.loss.Dimension;
import dev.dross.engine.loss.Frame;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.loss.ShortNames;
import dev.dross.engine.model.Decl;
import dev.dross.tui.widget.SearchText;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The hotspots that a text or a regex finds, by any name that dross gives them. */
record Search(String regex, List<Hotspot> matches, Set<Decl> decls) {
  private static final Pattern PLACE = Pattern.compile("(.*\\.rs):(\\d{1,9})(?:[-:]\\d+)?");

  static final Search NONE = new Search("", List.of(), Set.of());

  /** Largest first. */
  static Search of(String regex, List<Hotspot> hotspots) {
    if (regex.isEmpty()) {
      return NONE;
    }
    String text = bare(regex);
    Predicate<String> finds = SearchText.of(text).asPredicate();
    List<Hotspot> matches =
        hotspots.stream()
            .filter(
                hotspot ->
                    finds.test(hotspot.file().value())
                        || holdsPlace(hotspot, text)
                        || ShortNames.spellings(hotspot.decl()).stream().anyMatch(finds))
            .toList();
    return new Search(
        regex, matches, matches.stream().map(Hotspot::decl).collect(Collectors.toSet()));
  }

  /**
   * The worst hotspot that has exactly this name, or else a name that ends in it, or else holds it.
   */
  static Optional<Hotspot> named(String typed, List<Hotspot> hotspots) {
    String name = bare(typed);
    return Stream.<Predicate<String>>of(
            name::equals, text -> text.endsWith("::" + name), text -> text.contains(name))
        .flatMap(
            fits ->
                hotspots.stream()
                    .filter(hotspot -> ShortNames.spellings(hotspot.decl()).stream().anyMatch(fits))
                    .limit(1))
        .findFirst()
        .or(
            () ->
                hotspots.stream()
                    .filter(hotspot -> holdsPlace(hotspot, name))
                    .max(Comparator.comparingInt(Hotspot::line)));
  }

  boolean isOn() {
    return !regex.isEmpty();
  }

  /** Whether something in the frame matches; without a search, everything does. */
  boolean lights(Frame frame) {
    return frame.hotspots().stream().anyMatch(this::lights);
  }

  boolean lights(Hotspot hotspot) {
    return !isOn() || decls.contains(hotspot.decl());
  }

  double loss() {
    return matches.stream().mapToDouble(Hotspot::loss).sum();
  }

  /**
   * Without the marks that a screen adds: an ellipsis, and the dimension that ends a frame's path.
   */
  private static String bare(String typed) {
    String dimensions = Stream.of(Dimension.values()).map(Dimension::label).collect(joining("|"));
    String bare = typed.strip().replaceAll("^…(::)?|…$| › (" + dimensions + ")$", "");
    return bare.isEmpty() ? typed : bare;
  }

  /** The line of a {@code FILE:LINE} or {@code FILE:FIRST-LAST}; 0 for other text. */
  static int lineOf(String typed) {
    Matcher place = PLACE.matcher(bare(typed));
    return place.matches() ? Integer.parseInt(place.group(2)) : 0;
  }

  private static boolean holdsPlace(Hotspot hotspot, String typed) {
    Matcher place = PLACE.matcher(typed);
    return place.matches()
        && hotspot.file().value().endsWith(place.group(1))
        && hotspot.line() <= lineOf(typed)
        && lineOf(typed) <= hotspot.decl().item().endLine();
  }
}
