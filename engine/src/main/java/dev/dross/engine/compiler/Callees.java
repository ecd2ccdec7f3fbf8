package dev.dross.engine.compiler;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.compiler.text.Nesting;
import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.TypeRef;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Names;
import dev.dross.engine.model.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the paths that MIR calls. For a trait's method MIR names the trait and the type, and the
 * {@code impl} is looked up here.
 */
final class Callees {
  private static final Pattern PRIMITIVE =
      Pattern.compile("[iuf](8|16|32|64|128|size)|bool|char|str");
  private static final Pattern NOISE = Pattern.compile("\\b(\\w+::)+|'\\w+,? ?|\\s");

  private final Workspace workspace;
  private final ItemIndex index;
  private final Set<Decl> compiled;
  private final Map<Decl, Map<String, Callee>> known = new HashMap<>();

  /** The functions in trait impls, by the names of the trait and the function. */
  private final Map<String, List<Decl>> implemented = new HashMap<>();

  Callees(Workspace workspace, ItemIndex index, Set<Decl> compiled) {
    this.workspace = workspace;
    this.index = index;
    this.compiled = compiled;
    for (Decl decl : workspace.decls()) {
      if (decl.item().detail() instanceof Detail.Impl impl
          && impl.trait() instanceof TypeRef.Named trait) {
        decl.children().stream()
            .filter(compiled::contains)
            .forEach(
                member ->
                    implemented
                        .computeIfAbsent(
                            trait.path().getLast() + "::" + member.name(), _ -> new ArrayList<>())
                        .add(member));
      }
    }
  }

  /** {@code root} is that of the calling crate. */
  Callee of(String path, Decl root) {
    return known
        .computeIfAbsent(root, _ -> new HashMap<>())
        .computeIfAbsent(path, _ -> follow(path, root));
  }

  private Callee follow(String path, Decl root) {
    Callee direct = resolve(path, root);
    Decl behind =
        direct.decl() != null
            ? null
            : Forwarding.target(path)
                .map(target -> resolve(target, root))
                .map(Callee::decl)
                .orElse(null);
    return behind == null ? direct : new Callee(path, Callee.Dispatch.DIRECT, behind);
  }

  private Callee resolve(String path, Decl root) {
    if (path.matches("(move|copy|const) .*")) {
      return new Callee("a function pointer", Callee.Dispatch.POINTER, null);
    }
    List<String> segments = Nesting.segments(path);
    String name = segments.getLast();
    String holder = segments.size() < 2 ? "" : segments.get(segments.size() - 2);
    String inside = holder.startsWith("<") ? holder.substring(1, holder.length() - 1) : "";
    int as = Nesting.find(inside, " as ", 0);
    if (as > 0) {
      return ofTrait(path, inside.substring(0, as), inside.substring(as + 4), name, root);
    }
    List<Decl> found =
        inside.isEmpty() ? index.named(segments, root, Names.Space.VALUES) : List.of();
    if (found.isEmpty() && inside.isEmpty() && segments.size() > 2 && holder.matches("[a-z_{].*")) {
      // A function that is declared inside a method.
      Decl outer =
          resolve(
                  segments.stream()
                      .limit(segments.size() - 1L)
                      .filter(segment -> !segment.startsWith("{"))
                      .collect(joining("::")),
                  root)
              .decl();
      found =
          outer == null
              ? found
              : outer.children().stream().filter(inner -> inner.name().equals(name)).toList();
    }
    int target = inside.startsWith("impl ") ? Nesting.find(inside, " for ", 0) : -1;
    if (target > 0) {
      return ofTrait(
          path,
          inside.substring(target + " for ".length()),
          inside.substring("impl ".length(), target),
          name,
          root);
    }
    if (found.isEmpty() && !holder.isEmpty()) {
      List<String> type =
          inside.isEmpty()
              ? segments.subList(0, segments.size() - 1)
              : Nesting.segments(
                  inside.replaceFirst("^(impl )?\\(?(dyn )?([^+]*?)( \\+.*)?$", "$3"));
      found =
          index.named(type, root, Names.Space.TYPES).stream()
              .flatMap(own -> workspace.types().impls(own).stream())
              .filter(impl -> !impl.isTraitBlock())
              .flatMap(impl -> impl.children().stream())
              .filter(member -> member.name().equals(name))
              .toList();
    }
    return new Callee(path, Callee.Dispatch.DIRECT, built(found));
  }

  private Callee ofTrait(String path, String self, String trait, String name, Decl root) {
    List<String> traitPath = Nesting.segments(trait);
    Decl declared =
        built(
            index.named(traitPath, root, Names.Space.TYPES).stream()
                .flatMap(own -> own.children().stream())
                .filter(member -> member.name().equals(name))
                .toList());
    String bare = self.replaceFirst("^(&('\\w+ )?(mut )?)+", "");
    List<Decl> types = index.named(Nesting.segments(bare), root, Names.Space.TYPES);
    Optional<Decl> impl = implementation(self, types, trait, name, root);
    if (impl.isEmpty() && traitPath.getLast().matches("(Try)?Into")) {
      String target = trait.substring(trait.indexOf('<') + 1, trait.length() - 1);
      impl =
          implementation(
              target,
              index.named(Nesting.segments(target), root, Names.Space.TYPES),
              traitPath.getLast().replace("Into", "From") + "<" + self + ">",
              name.replace("into", "from"),
              root);
    }
    if (impl.isPresent()) {
      return new Callee(path, Callee.Dispatch.DIRECT, impl.get());
    }
    if (bare.matches("\\(?dyn .*")) {
      return new Callee(path, Callee.Dispatch.DYNAMIC, declared);
    }
    boolean isOpen =
        bare.startsWith("impl ")
            || bare.startsWith("<")
            || (types.isEmpty() && bare.matches("\\w+") && !PRIMITIVE.matcher(bare).matches());
    if (isOpen) {
      return new Callee(path, Callee.Dispatch.GENERIC, declared);
    }
    Decl blanket =
        declared == null
            ? null
            : built(
                implemented.getOrDefault(traitPath.getLast() + "::" + name, List.of()).stream()
                    .filter(member -> implOf(member).self() instanceof TypeRef.Bounded)
                    .toList());
    return new Callee(path, Callee.Dispatch.DIRECT, blanket != null ? blanket : declared);
  }

  /** Of the impls for this type, the one whose text is most like what was asked for. */
  private Optional<Decl> implementation(
      String self, List<Decl> types, String trait, String name, Decl root) {
    List<String> traitPath = Nesting.segments(trait);
    List<Decl> ownTrait = index.named(traitPath, root, Names.Space.TYPES);
    List<Decl> forType =
        implemented.getOrDefault(traitPath.getLast() + "::" + name, List.of()).stream()
            .filter(member -> isFor(member, self, types))
            .filter(member -> isOf(member, ownTrait))
            .toList();
    // The only impl of a trait for an own type is it, even if an alias hides that. But every type
    // is `From` itself.
    boolean isOnly =
        !types.isEmpty() && forType.size() == 1 && !plain(trait).endsWith("<" + plain(self) + ">");
    List<Decl> fitting =
        forType.stream()
            .filter(member -> isOnly || mayMean(implOf(member).traitText(), plain(trait)))
            .filter(
                member ->
                    !types.isEmpty()
                        || !ownTrait.isEmpty()
                        || plain(implOf(member).traitText()).equals(plain(trait)))
            .toList();
    return fitting.stream()
        .max(
            Comparator.comparing(
                    (Decl member) -> plain(implOf(member).traitText()).equals(plain(trait)))
                .thenComparing(member -> plain(implOf(member).selfText()).equals(plain(self))));
  }

  private static boolean isFor(Decl member, String self, List<Decl> types) {
    Decl owner = requireNonNull(member.parent()).owner();
    String written = plain(implOf(member).selfText());
    String asked = plain(self);
    boolean sameReference =
        written.startsWith("&") == asked.startsWith("&")
            && written.startsWith("&mut") == asked.startsWith("&mut");
    return owner != null
        ? sameReference && types.contains(owner)
        : types.isEmpty()
            && !(implOf(member).self() instanceof TypeRef.Bounded && !written.startsWith("dyn"))
            && mayMean(written, asked);
  }

  /**
   * Two traits may have one name, as {@code fmt::Write} and {@code io::Write} do. Those of the
   * workspace can be told apart.
   */
  private boolean isOf(Decl member, List<Decl> ownTrait) {
    List<Decl> traits = workspace.types().traitsOf(requireNonNull(member.parent()));
    return traits.isEmpty() || traits.stream().anyMatch(ownTrait::contains);
  }

  /**
   * Whether an impl's type or trait, whose short capitalised names may be parameters, covers the
   * one that rustc printed.
   */
  private static boolean mayMean(String written, String asked) {
    String text = plain(written);
    if (text.equals(asked)) {
      return true;
    }
    String pattern =
        Pattern.quote(text).replaceAll("(?<![\\w\\\\])([A-Z][A-Z0-9]?|Self)\\b", "\\\\E.+\\\\Q");
    return asked.matches(pattern);
  }

  private static String plain(String type) {
    return NOISE.matcher(type).replaceAll("").replace("<>", "");
  }

  private static Detail.Impl implOf(Decl member) {
    return (Detail.Impl) requireNonNull(member.parent()).item().detail();
  }

  /** Of {@code cfg} alternatives, the one in this build. */
  private @Nullable Decl built(List<Decl> candidates) {
    List<Decl> functions =
        candidates.stream().filter(decl -> decl.kind() == ItemKind.FUNCTION).toList();
    return functions.stream()
        .filter(compiled::contains)
        .findFirst()
        .orElse(functions.isEmpty() ? null : functions.getFirst());
  }
}
