package dev.dross.engine.refactor.write;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.compiler.text.Nesting;
import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.Import;
import dev.dross.engine.facts.TypeRef;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Names;
import dev.dross.engine.model.Type;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.source.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Shortens the full paths that rustc prints to what a module calls them, importing what it lacks.
 */
final class TypeNames {
  private static final String RESULT = "std::result::Result<";
  private static final String IO_RESULT = "io::Result";
  private static final Pattern PATH = Pattern.compile("(?<![\\w':])[A-Za-z_]\\w*(?:::\\w+)*");
  private static final Pattern PROJECTION =
      Pattern.compile("<([A-Z]\\w*) as [^<>]*(?:<[^<>]*>)?>::");
  private static final Set<String> PRELUDE =
      Set.of(
          "Option Result Vec String Box Iterator IntoIterator Fn FnMut FnOnce Send Sync Unpin Sized AsRef Into Clone Copy"
              .split(" ", -1));

  /** Many modules have one of these, so the module's name belongs with it. */
  private static final Set<String> COMMON =
      Set.of(
          "Error Result Iter IterMut IntoIter Entry Ordering Write Builder Sender Receiver Kind"
              .split(" ", -1));

  private final Subject subject;
  private final Workspace workspace;
  private final Decl module;
  private final String moduleText;
  private final Set<String> imports = new TreeSet<>();

  TypeNames(Subject subject, Workspace workspace) {
    this.subject = subject;
    this.workspace = workspace;
    this.module = subject.decl().module();
    this.moduleText = subject.tree().text(new Imports(subject).moduleNode());
  }

  String of(String printed) {
    String plain =
        PROJECTION
            .matcher(printed)
            .replaceAll("$1::")
            .replaceAll("(Box|Arc|Rc)<\\((dyn [^()]*?)( \\+ 'static)?\\)>", "$1<$2>")
            .replaceAll("\\((dyn [\\w:]+) \\+ '(_|static)\\)", "$1")
            .replace(", std::hash::RandomState>", ">");
    String shortened =
        PATH.matcher(withResultAliases(plain))
            .replaceAll(
                path ->
                    Matcher.quoteReplacement(
                        path.group().matches("\\w+::Result") && spells(path.group())
                            ? path.group()
                            : name(path.group())));
    return Aliases.in(shortened, subject.tree(), new Imports(subject).moduleNode());
  }

  /** One edit an import, and the same for every helper that needs it. */
  List<Edit> imports() {
    return imports.stream().map(new Imports(subject)::of).toList();
  }

  private String name(String printed) {
    List<String> path = List.of(printed.split("::", -1));
    boolean isLocal =
        subject.decl().root().children().stream()
                .anyMatch(child -> child.kind().isType() && child.name().equals(path.getFirst()))
            && !(path.size() == 1 && Rust.hasWord(Generics.declaredFor(subject), printed));
    if (!isLocal && (path.size() == 1 || Character.isUpperCase(printed.charAt(0)))) {
      return printed;
    }
    String name = path.getLast();
    if (isVisible(path, isLocal)) {
      return name;
    }
    Optional<String> reexported =
        isLocal || isStd(path) ? Optional.empty() : spelledFrom(path.getFirst(), name);
    if (reexported.isPresent() && importedAs(path, false).isEmpty()) {
      return reexported.get();
    }
    Optional<String> handedOn =
        path.subList(0, path.size() - 1).reversed().stream()
            .map(module -> module + "::" + name)
            .filter(this::spells)
            .findFirst();
    if (handedOn.isPresent() && importedAs(path, isLocal).isEmpty()) {
      return handedOn.get();
    }
    for (int at = path.size() - 1; at >= 0; at--) {
      Optional<String> known = importedAs(path.subList(0, at + 1), isLocal);
      if (known.isPresent()) {
        return Stream.concat(known.stream(), path.stream().skip(at + 1L)).collect(joining("::"));
      }
    }
    String full = isLocal ? "crate::" + String.join("::", reachable(path)) : withoutStd(printed);
    if (spells(full)) {
      return full;
    }
    List<String> parts = List.of(full.split("::", -1));
    if (isLocal && spellsItsNeighbours(parts.subList(1, parts.size()))) {
      return String.join("::", parts.subList(parts.size() - 2, parts.size()));
    }
    if (!COMMON.contains(name) && !PRELUDE.contains(name) && new Imports(subject).mayAdd(name)) {
      imports.add(full);
      return name;
    }
    return full;
  }

  /** Whether the module's code, its imports aside, has a path that matches. */
  private boolean spells(String path) {
    return spellings("[ &<(]" + path + "\\b").findAny().isPresent();
  }

  private Stream<String> spellings(String regex) {
    return Rust.pattern(regex)
        .matcher(moduleText)
        .results()
        .filter(found -> isCode(found.end()))
        .map(MatchResult::group);
  }

  /** An import has no semicolon but its last, however many lines it takes. */
  private boolean isCode(int offset) {
    String line = moduleText.substring(moduleText.lastIndexOf('\n', offset - 1) + 1, offset);
    String statement = moduleText.substring(moduleText.lastIndexOf(';', offset - 1) + 1, offset);
    return !line.strip().startsWith("//")
        && !Rust.matches(statement, "(?m)(^|\\{)\\s*(pub\\S* )?use ");
  }

  /**
   * The one path by which the module's code reaches a type from another crate. rustc's own may lead
   * through a crate that that one renames or keeps to itself.
   */
  private Optional<String> spelledFrom(String crate, String name) {
    List<String> paths =
        spellings("(?<![\\w:])" + crate + "(::[a-z_]\\w*)+::" + name + "\\b").distinct().toList();
    return paths.stream().findFirst().filter(_ -> paths.size() == 1 && !COMMON.contains(name));
  }

  /** Where other types are written {@code frame::Data}, so is one more of that module. */
  private boolean spellsItsNeighbours(List<String> path) {
    if (path.size() < 2) {
      return false;
    }
    List<String> qualified = path.subList(path.size() - 2, path.size());
    return spells(qualified.getFirst() + "::[A-Z]\\w*")
        && !workspace.names().resolve(module, qualified, Names.Space.TYPES).decls().isEmpty();
  }

  /**
   * A result with this success, which is spelled already, through the module's alias for its error.
   */
  String result(String success, String error) {
    return aliasFor(error)
        .map(alias -> alias + "<" + success + ">")
        .orElseGet(() -> name("std::result::Result") + "<" + success + ", " + of(error) + ">");
  }

  private Optional<String> aliasFor(String error) {
    if (error.equals("std::io::Error")) {
      return Optional.of(IO_RESULT).filter(this::spells);
    }
    String home = error.split("::", 2)[0];
    if (error.equals(home + "::Error") && importedAs(List.of(home, "Result"), false).isPresent()) {
      return importedAs(List.of(home, "Result"), false);
    }
    if (error.equals(home + "::Error") && spells(home + "::Result")) {
      return Optional.of(home + "::Result");
    }
    boolean isOwn =
        workspace.names().resolve(module, List.of("Result"), Names.Space.TYPES).decls().stream()
            .anyMatch(alias -> hasError(alias, module.crate().name() + "::" + error));
    return Optional.of("Result").filter(_ -> isOwn);
  }

  private boolean hasError(Decl alias, String error) {
    return alias.item().detail() instanceof Detail.Typed(TypeRef.Named target)
        && target.arguments().size() == 2
        && workspace.types().resolve(target.arguments().getLast(), alias)
            instanceof Type.Own(Decl own)
        && own.path().equals(error);
  }

  private String withResultAliases(String type) {
    int start = type.indexOf(RESULT);
    if (start < 0) {
      return type;
    }
    int end = Nesting.find(type, ">", start + RESULT.length()) + 1;
    List<String> arguments = end == 0 ? List.of() : Rust.arguments(type.substring(start, end));
    Optional<String> alias =
        arguments.size() == 2 ? aliasFor(arguments.getLast()) : Optional.empty();
    return alias
        .map(
            name ->
                type.substring(0, start)
                    + name
                    + "<"
                    + arguments.getFirst()
                    + ">"
                    + withResultAliases(type.substring(end)))
        .orElse(type);
  }

  /** A type of a private module is named where a module around that one hands it on. */
  private List<String> reachable(List<String> path) {
    String whole = subject.decl().crate().name() + "::" + String.join("::", path);
    for (int modules = 1; modules < path.size() - 1; modules++) {
      List<String> shorter = new ArrayList<>(path.subList(0, modules));
      shorter.add(path.getLast());
      List<Decl> found =
          workspace.names().resolve(subject.decl().root(), shorter, Names.Space.TYPES).decls();
      if (found.stream().anyMatch(decl -> decl.path().equals(whole))) {
        return shorter;
      }
    }
    return path;
  }

  private boolean isVisible(List<String> path, boolean isLocal) {
    String name = path.getLast();
    List<Decl> found =
        workspace.names().resolve(subject.decl(), List.of(name), Names.Space.TYPES).decls();
    if (isLocal) {
      String whole = subject.decl().crate().name() + "::" + String.join("::", path);
      return found.stream().anyMatch(decl -> decl.path().equals(whole));
    }
    boolean isImported =
        module.imports().stream().anyMatch(used -> used.name().equals(name) && !used.test());
    if (found.isEmpty() && !isImported) {
      boolean isStd = path.getFirst().matches("std|core|alloc");
      return (isStd && PRELUDE.contains(name))
          || (!COMMON.contains(name)
              && Rust.matches(moduleText, "[:>,] &?(mut )?" + name + "\\b(?!::|\\()")
              && hasGlob());
    }
    if (!found.isEmpty()) {
      return found.stream()
          .anyMatch(
              decl ->
                  !decl.crate().equals(subject.decl().crate())
                      && !path.getFirst().matches("std|core|alloc"));
    }
    return importedAs(path, false).filter(name::equals).isPresent();
  }

  private boolean hasGlob() {
    return module.imports().stream()
        .anyMatch(used -> used.name().equals(Import.GLOB) && !used.test());
  }

  /** The name under which the module has a path, or a child module that it starts with. */
  private Optional<String> importedAs(List<String> path, boolean isLocal) {
    String name = path.getLast();
    if (isLocal
        && (subject.decl().crate().name() + "::" + String.join("::", path))
            .equals(module.path() + "::" + name)) {
      return Optional.of(name);
    }
    for (Import used : module.imports()) {
      List<String> own =
          used.path().stream()
              .filter(segment -> !segment.isEmpty() && !segment.equals("self"))
              .toList();
      boolean isSame =
          !used.test()
              && !used.name().matches("[*_]")
              && !own.isEmpty()
              && own.getLast().equals(name)
              && (isLocal || !isStd(path) || isStd(own))
              && (!isLocal || !isStd(own))
              && (!COMMON.contains(name)
                  || (own.size() > 1 && path.contains(own.get(own.size() - 2))));
      if (isSame) {
        return Optional.of(used.name());
      }
    }
    return Optional.empty();
  }

  private static boolean isStd(List<String> path) {
    return path.getFirst().matches("std|core|alloc");
  }

  /** rustc says {@code std} whenever that is loaded, but the crate may also be built without. */
  private String withoutStd(String path) {
    boolean mayLackStd =
        !Rust.matches(moduleText, "\\bstd::") && Rust.matches(moduleText, "\\b(core|alloc)::");
    if (!mayLackStd || !path.startsWith("std::")) {
      return path;
    }
    boolean allocates =
        Rust.matches(path, "^std::(vec|string|boxed|collections|rc|borrow|sync::Arc)");
    return (allocates ? "alloc" : "core") + path.substring("std".length());
  }
}
