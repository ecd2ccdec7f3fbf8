package dev.dross.skelebuild.budget;

import dev.dross.engine.model.Crate;
import dev.dross.engine.model.Decl;
import dev.dross.skelebuild.items.Codebase;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How much each name is referred to in some code, and which names its users can reach. */
public final class Fame {
  private static final Pattern WORD =
      Pattern.compile(
          "\\b(?:(fn|struct|enum|trait|type|const|static|mod|union) +)?([A-Za-z_]\\w*)");

  private final Map<String, Integer> mentions = new HashMap<>();
  private final Map<String, Integer> declarations = new HashMap<>();
  private final Set<String> ownFiles = new HashSet<>();
  private final Set<String> openFiles = new HashSet<>();
  private final Set<String> exported = new HashSet<>();

  /** {@code code} is the project's own, of which {@code texts} may be only a part. */
  public Fame(Stream<String> texts, Optional<Codebase> code) {
    texts
        .flatMap(text -> WORD.matcher(text).results())
        .forEach(
            word ->
                (word.group(1) == null ? mentions : declarations)
                    .merge(word.group(2), 1, Integer::sum));
    code.ifPresent(
        own ->
            own.workspace().decls().stream()
                .filter(decl -> decl.crate().target() == Crate.Target.LIBRARY)
                .forEach(decl -> note(decl, own.api().contains(decl))));
  }

  private void note(Decl decl, boolean isPublic) {
    String file = decl.file().path().value();
    ownFiles.add(file);
    if (decl.isFileModule() && (decl.parent() == null || isPublic)) {
      openFiles.add(file);
    }
    if (isPublic) {
      // A module is declared in its parent's file.
      Decl place = decl.isFileModule() && decl.parent() != null ? decl.parent() : decl;
      exported.add(place.file().path().value() + " " + decl.name());
    }
  }

  /** Namesakes share their mentions, or every {@code new} would be the most famous. */
  double of(String name) {
    double namesakes = declarations.getOrDefault(name, 1);
    return mentions.getOrDefault(name, 0)
        / (name.matches("[A-Z].*") ? namesakes : namesakes * namesakes);
  }

  /**
   * For an item that is declared {@code pub}. Outside the project's libraries, that alone counts.
   */
  boolean isExported(String file, String name) {
    return !ownFiles.contains(file) || exported.contains(file + " " + name);
  }

  /** Whether users can reach this file's module, and so what it re-exports. */
  boolean isOpen(String file) {
    return !ownFiles.contains(file) || openFiles.contains(file);
  }
}
