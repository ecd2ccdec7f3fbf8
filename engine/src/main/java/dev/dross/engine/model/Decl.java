package dev.dross.engine.model;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.Internal;
import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.FunctionFacts;
import dev.dross.engine.facts.Import;
import dev.dross.engine.facts.Item;
import dev.dross.engine.facts.ItemKind;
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
  private final List<Decl> children = new ArrayList<>();
  private final List<Import> imports = new ArrayList<>();
  private String path;
  private String label;
  private @Nullable Decl owner;
  private int namesakesBefore;

  Decl(Item item, SourceFile file, Crate crate, @Nullable Decl parent, boolean test) {
    this.item = item;
    this.file = file;
    this.crate = crate;
    this.parent = parent;
    this.test = test;
    this.path = parent == null ? item.name() : parent.path + "::" + item.name();
    this.label = item.name();
    if (parent != null) {
      parent.children.add(this);
    }
  }

  /**
   * The module that stands for an included file. It has the path of {@code holder}, and is not
   * among its children.
   */
  static Decl ofIncluded(Item item, SourceFile file, Decl holder) {
    Decl module = new Decl(item, file, holder.crate, holder, file.test());
    holder.children.removeLast();
    module.path = holder.path;
    return module;
  }

  /** The item as written. A module that is a whole file has one made up to span it. */
  public Item item() {
    return item;
  }

  public ItemKind kind() {
    return item.kind();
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
    return path;
  }

  /** How many of its siblings have the same path and come first, as {@code cfg} alternatives do. */
  public int namesakesBefore() {
    return namesakesBefore;
  }

  /** Its name, or for an {@code impl} the name of its type. */
  public String label() {
    return label;
  }

  /** For an {@code impl}, its type if the workspace declares that. */
  public @Nullable Decl owner() {
    return owner;
  }

  public boolean isTest() {
    return test;
  }

  /** Whether it is neither test nor generated code, and so counts towards the loss. */
  public boolean isProduction() {
    return !test && !file.facts().generated();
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
    return kind() == ItemKind.MODULE ? this : requireNonNull(parent).module();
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
    return switch (item.detail()) {
      case FunctionFacts function -> function.hasBody() ? function : null;
      case Detail.Typed _ -> file.facts().initializers().get(item.extent().signature().start());
      default -> null;
    };
  }

  @Override
  public String toString() {
    return path;
  }

  /** Lists a declaration of this module's file, whose parent is what includes the file. */
  void list(Decl included) {
    children.add(included);
  }

  void add(Import added) {
    imports.add(added);
  }

  void numberChildren() {
    if (children.size() < 2) {
      return;
    }
    Map<String, Integer> seen = HashMap.newHashMap(children.size());
    children.forEach(child -> child.namesakesBefore = seen.merge(child.path, 1, Integer::sum) - 1);
  }

  void setPath(String path) {
    this.path = path;
  }

  void setOwner(@Nullable Decl owner, String label) {
    this.owner = owner;
    this.label = label;
  }
}
