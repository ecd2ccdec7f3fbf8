package dev.dross.engine.model;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.Internal;
import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.FunctionFacts;
import dev.dross.engine.facts.Import;
import dev.dross.engine.facts.Item;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.TypeRef;
import dev.dross.engine.facts.Visibility;
import dev.dross.engine.facts.logic.Statements;
import dev.dross.engine.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A declaration in its place in the workspace: a module, or an item of a file. Modules, functions,
 * traits and impls hold further declarations. Two are equal only if they are the same object.
 */
public final class Decl {
  private final Item item;
  private final SourceFile file;
  private final Crate crate;
  private final @Nullable Decl parent;
  private final boolean test;
  private final long id;
  private final long nameHash;
  private final long signature;

  // Kept here, since every pass over a workspace asks.
  private final ItemKind kind;
  private final Decl module;
  private final boolean production;
  private final @Nullable FunctionFacts code;
  private final int size;
  private final Visibility visibility;

  private List<Decl> children = List.of();
  private List<Import> imports = List.of();
  private ImplLink link = ImplLink.NONE;
  private boolean isIncluded;

  // Worked out on first use, by any thread.
  private @Nullable String path;
  private int namesakesBefore = -1;

  /** What stands for a declaration in a {@link LinkCache}. */
  record Hashes(long id, long name, long signature) {}

  Decl(
      Item item, SourceFile file, Crate crate, @Nullable Decl parent, boolean test, Hashes hashes) {
    this.item = item;
    this.file = file;
    this.crate = crate;
    this.parent = parent;
    this.test = test;
    this.id = hashes.id();
    this.nameHash = hashes.name();
    this.signature = hashes.id() + hashes.signature();
    this.kind = item.kind();
    this.module = kind == ItemKind.MODULE ? this : requireNonNull(parent).module;
    this.production = !test && !file.facts().generated();
    this.code = codeOf(item, file);
    this.size = code != null ? code.logic().size() : sizeOfShape(item);
    this.visibility = item.visibility();
  }

  /** The item as written. A module that is a whole file has one made up to span it. */
  public Item item() {
    return item;
  }

  public ItemKind kind() {
    return kind;
  }

  public String name() {
    return item.name();
  }

  /** The file that holds its text: for {@code mod a;}, that is {@code a.rs}. */
  public SourceFile file() {
    return file;
  }

  public int line() {
    return item.line();
  }

  public Crate crate() {
    return crate;
  }

  /** What it is declared in; null for a crate's root module. */
  public @Nullable Decl parent() {
    return parent;
  }

  /** What is declared in it, in source order. */
  public List<Decl> children() {
    return children.isEmpty() ? List.of() : Collections.unmodifiableList(children);
  }

  /** The imports of a module or function. */
  public List<Import> imports() {
    return imports.isEmpty() ? List.of() : Collections.unmodifiableList(imports);
  }

  /** {@code krate::module::Type::item}, or {@code <krate::Type as Trait>::item}. */
  public String path() {
    String known = path;
    if (known == null) {
      known = newPath();
      path = known;
    }
    return known;
  }

  /** How many of its siblings have the same path and come first, as {@code cfg} alternatives do. */
  public int namesakesBefore() {
    if (namesakesBefore < 0 && parent != null) {
      parent.numberChildren();
    }
    return Math.max(0, namesakesBefore);
  }

  /** Its name, or for an {@code impl} the name of its type. */
  public String label() {
    if (!(item.detail() instanceof Detail.Impl impl)) {
      return name();
    }
    Decl owner = owner();
    return owner != null ? owner.name() : impl.selfText();
  }

  /** For an {@code impl}, its type if the workspace declares that. */
  public @Nullable Decl owner() {
    return link.owner();
  }

  public boolean isTest() {
    return test;
  }

  /** Whether it is neither test nor generated code, and so counts towards the loss. */
  public boolean isProduction() {
    return production;
  }

  /** Whether it is a module whose text is all of its file. */
  public boolean isFileModule() {
    return item.detail() instanceof Detail.Mod mod && !mod.inline();
  }

  /** Whether it is a trait or an impl of one, whose members are as visible as the trait. */
  public boolean isTraitBlock() {
    return kind() == ItemKind.TRAIT
        || (item.detail() instanceof Detail.Impl impl && !impl.traitText().isEmpty());
  }

  /** The nearest module: itself, if it is one. */
  public Decl module() {
    return module;
  }

  /** The root module of its crate. */
  public Decl root() {
    return parent == null ? this : parent.root();
  }

  /** Whether it is {@code ancestor} or declared somewhere inside it. */
  public boolean isWithin(Decl ancestor) {
    return equals(ancestor) || (parent != null && parent.isWithin(ancestor));
  }

  /** The innermost declaration in it, or itself, that holds a span of its file. */
  public Decl innermost(Span span) {
    for (Decl child : children) {
      Span whole = child.item.extent().whole();
      if (whole.length() > 0 && whole.contains(span) && child.file.path().equals(file.path())) {
        return child.innermost(span);
      }
    }
    return this;
  }

  /** The facts of a function. */
  public FunctionFacts function() {
    return (FunctionFacts) item.detail();
  }

  /**
   * The code that it holds itself: a function's body, or the blocks and closures in a constant's
   * value.
   */
  @Internal
  public @Nullable FunctionFacts code() {
    return code;
  }

  /**
   * Its lines of logic. Imports, attributes and constants count for nothing, so they cannot thin
   * the loss out.
   */
  @Internal
  public int size() {
    return size;
  }

  /** That of its {@link #item}. */
  @Internal
  public Visibility visibility() {
    return visibility;
  }

  @Override
  public String toString() {
    return path();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return (int) id;
  }

  /** It is the same in every workspace in which it has the same place, whatever its line. */
  @Internal
  public long id() {
    return id;
  }

  /** The {@link Mentions#hash} of its name. */
  @Internal
  public long nameHash() {
    return nameHash;
  }

  /** A hash of its id and of all that other files can see of it. */
  long signature() {
    return signature;
  }

  ImplLink link() {
    return link;
  }

  void link(ImplLink resolved) {
    link = resolved;
  }

  /** Lists a declaration in it. The module of an included file lists some of another's. */
  void add(Decl child) {
    children = children.isEmpty() ? new ArrayList<>() : children;
    children.add(child);
  }

  void add(Import used) {
    imports = imports.isEmpty() ? new ArrayList<>() : imports;
    imports.add(used);
  }

  /** Makes it the module of an included file, which has the path of what includes that. */
  void markIncluded() {
    isIncluded = true;
  }

  private static @Nullable FunctionFacts codeOf(Item item, SourceFile file) {
    if (item.detail() instanceof FunctionFacts function) {
      return function.hasBody() ? function : null;
    }
    return item.detail() instanceof Detail.Typed
        ? file.facts().initializers().get(item.extent().signature().start())
        : null;
  }

  private static int sizeOfShape(Item item) {
    if (!(item.detail() instanceof Detail.Shape shape)) {
      return 0;
    }
    int size = Statements.FRAME;
    for (Detail.Variant variant : shape.variants()) {
      size += Math.max(1, variant.fields().size());
    }
    return size;
  }

  private String newPath() {
    if (parent == null) {
      return name();
    }
    if (!(item.detail() instanceof Detail.Impl impl)) {
      return isIncluded ? parent.path() : parent.path() + "::" + name();
    }
    String type = typePath(impl, parent);
    return impl.traitText().isEmpty() ? type : "<" + type + " as " + impl.traitText() + ">";
  }

  private String typePath(Detail.Impl impl, Decl holder) {
    Decl owner = owner();
    String written = impl.selfText();
    if (owner != null) {
      return (written.startsWith("&mut ") ? "&mut " : written.startsWith("&") ? "&" : "")
          + owner.path();
    }
    if (impl.self() instanceof TypeRef.Named named
        && (impl.traitText().isEmpty() || link.isUnknown())) {
      // A type that a macro declares: it is taken to live beside its impl.
      return holder.path() + "::" + named.path().getLast();
    }
    return written;
  }

  private void numberChildren() {
    Map<String, Integer> seen = HashMap.newHashMap(children.size());
    for (Decl child : children) {
      child.namesakesBefore = seen.merge(child.path(), 1, Integer::sum) - 1;
    }
  }
}
