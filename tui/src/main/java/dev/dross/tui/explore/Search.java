package dev.dross.tui.explore;

import dev.dross.engine.loss.Frame;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.loss.ShortNames;
import dev.dross.engine.model.Decl;
import dev.dross.tui.widget.SearchText;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The hotspots that a text or a regex finds, by any name that dross gives them. */
record Search(String regex, List<Hotspot> matches, Set<Decl> decls) {
  static final Search NONE = new Search("", List.of(), Set.of());

  /** Largest first. */
  static Search of(String regex, List<Hotspot> hotspots) {
    if (regex.isEmpty()) {
      return NONE;
    }
    Predicate<String> finds = SearchText.of(regex).asPredicate();
    List<Hotspot> matches =
        hotspots.stream()
            .filter(
                hotspot ->
                    finds.test(hotspot.file().value())
                        || ShortNames.spellings(hotspot.decl()).stream().anyMatch(finds))
            .toList();
    return new Search(
        regex, matches, matches.stream().map(Hotspot::decl).collect(Collectors.toSet()));
  }

  /**
   * The worst hotspot that has exactly this name, or else a name that ends in it, or else holds it.
   */
  static Optional<Hotspot> named(String name, List<Hotspot> hotspots) {
    return Stream.<Predicate<String>>of(
            name::equals, text -> text.endsWith("::" + name), text -> text.contains(name))
        .flatMap(
            fits ->
                hotspots.stream()
                    .filter(hotspot -> ShortNames.spellings(hotspot.decl()).stream().anyMatch(fits))
                    .limit(1))
        .findFirst();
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
}
