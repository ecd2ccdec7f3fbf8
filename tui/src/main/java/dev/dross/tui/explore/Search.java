package dev.dross.tui.explore;

import dev.dross.engine.loss.Frame;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.model.Decl;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The hotspots whose path or file matches a regex. Without a capital in it, case is ignored. */
record Search(String regex, List<Hotspot> matches, Set<Decl> decls) {
  static final Search NONE = new Search("", List.of(), Set.of());

  /** Throws {@link PatternSyntaxException} if {@code regex} is none. */
  static Search of(String regex, List<Hotspot> hotspots) {
    if (regex.isEmpty()) {
      return NONE;
    }
    Pattern pattern =
        Pattern.compile(
            regex,
            regex.chars().anyMatch(Character::isUpperCase)
                ? 0
                : Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    List<Hotspot> matches =
        hotspots.stream()
            .filter(
                hotspot ->
                    pattern.matcher(hotspot.path()).find()
                        || pattern.matcher(hotspot.file().value()).find())
            .toList();
    return new Search(
        regex, matches, matches.stream().map(Hotspot::decl).collect(Collectors.toSet()));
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
