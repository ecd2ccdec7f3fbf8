package dev.dross.testing.api;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a set of classes offers to other code, and what a later set has taken away. */
public final class Api {
  private final List<Declaration> declarations;

  private Api(List<Declaration> declarations) {
    this.declarations = declarations;
  }

  /** Of the classes in these jars or folders, which {@code loader} can load. */
  public static Api of(Collection<Path> places, ClassLoader loader) {
    return new Api(
        places.stream()
            .flatMap(place -> classNames(place).stream())
            .distinct()
            .sorted()
            .flatMap(name -> Declarations.of(load(name, loader)).stream())
            .toList());
  }

  /** Reads what {@link #signatures} wrote. */
  public static Api parse(String signatures) {
    List<Declaration> declarations = new ArrayList<>();
    String type = "";
    for (String line : signatures.lines().toList()) {
      if (Declaration.isLine(line)) {
        declarations.add(Declaration.parse(type, line));
      } else {
        type = line;
      }
    }
    return new Api(declarations);
  }

  /** The promise as text: each type's name, and below it a line for each declaration. */
  public String signatures() {
    StringBuilder text = new StringBuilder();
    String type = "";
    for (Declaration each : declarations) {
      if (each.is(Declaration.INTERNAL) || each.is(Declaration.INHERITED)) {
        continue;
      }
      if (!each.type().equals(type)) {
        type = each.type();
        text.append(type).append('\n');
      }
      text.append(each.line()).append('\n');
    }
    return text.toString();
  }

  public Set<String> types() {
    return declarations.stream().map(Declaration::type).collect(toSet());
  }

  /** Each way in which code written against this API would not work with {@code later}. */
  public List<String> brokenBy(Api later) {
    Map<String, Declaration> before = byName();
    Map<String, Declaration> after = later.byName();
    Set<String> open =
        declarations.stream()
            .filter(each -> each.is(Declaration.OPEN))
            .map(Declaration::type)
            .collect(toSet());
    List<String> breaks = new ArrayList<>();
    for (Declaration old : declarations) {
      Declaration now = after.get(old.name());
      Optional<String> loss =
          now == null ? Optional.of("is gone") : loss(old, now, open.contains(old.type()));
      loss.ifPresent(reason -> breaks.add(old.name() + " " + reason));
    }
    for (Declaration now : later.declarations) {
      if (now.isMethod()
          && now.is("abstract")
          && open.contains(now.type())
          && !before.containsKey(now.name())) {
        breaks.add(now.name() + " is new and abstract");
      }
    }
    return breaks;
  }

  private static Optional<String> loss(Declaration old, Declaration now, boolean open) {
    // Only a subtype can tell whether a method is final or abstract.
    List<String> limits =
        old.isMethod() && !open
            ? List.of(Declaration.INTERNAL, "protected", "static")
            : List.of(Declaration.INTERNAL, "protected", "static", "final", "abstract", "sealed");
    Stream<String> gained =
        limits.stream()
            .filter(trait -> now.is(trait) && !old.is(trait))
            .map(trait -> "is now " + trait);
    Stream<String> lost =
        Stream.of("static", "varargs", Declaration.OPEN)
            .filter(trait -> old.is(trait) && !now.is(trait))
            .map(trait -> "is no longer " + trait);
    return Stream.concat(gained, lost).findFirst();
  }

  private Map<String, Declaration> byName() {
    return declarations.stream()
        .collect(toMap(Declaration::name, each -> each, (nearer, _) -> nearer));
  }

  private static List<String> classNames(Path place) {
    try {
      if (Files.isDirectory(place)) {
        return classNamesUnder(place);
      }
      try (FileSystem jar = FileSystems.newFileSystem(place)) {
        return classNamesUnder(jar.getPath("/"));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> classNamesUnder(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .map(file -> root.relativize(file).toString())
          .filter(name -> name.endsWith(".class") && !name.endsWith("-info.class"))
          .map(name -> name.replaceFirst("\\.class$", "").replace('/', '.'))
          .toList();
    }
  }

  private static Class<?> load(String name, ClassLoader loader) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException(name + " is not on the class path", e);
    }
  }
}
