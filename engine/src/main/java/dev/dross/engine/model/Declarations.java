package dev.dross.engine.model;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.LongMap;
import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.Fingerprints;
import dev.dross.engine.facts.Import;
import dev.dross.engine.facts.Item;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.Mentions;
import dev.dross.engine.source.RepoPath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the declarations of one workspace, and keeps them by file, by id and by topic. */
final class Declarations {
  private final LinkTopics topics = new LinkTopics();
  private final List<Decl> blocks = new ArrayList<>();
  private final Map<RepoPath, List<Decl>> byFile = new HashMap<>();
  private final LongMap<Decl> byId;

  Declarations(int expected) {
    byId = new LongMap<>(expected);
  }

  /** Declares the items of one file. */
  final class InFile {
    private final SourceFile file;
    private final Fingerprints prints;
    private final long place;
    private final List<Decl> own;

    InFile(SourceFile file) {
      this.file = file;
      this.prints = file.facts().fingerprints();
      this.place = Mentions.hash(file.path().value());
      this.own = byFile.computeIfAbsent(file.path(), _ -> new ArrayList<>(prints.count() + 1));
    }

    /** The file's own module, or one that is made up for a folder above it. */
    Decl module(Item item, Crate crate, @Nullable Decl parent, boolean test) {
      return keep(newModule(item, crate, parent, test));
    }

    /** The module that only lists an included file's items. It is no child of {@code holder}. */
    Decl included(Item item, Decl holder) {
      Decl module = newModule(item, holder.crate(), holder, file.test());
      module.markIncluded();
      return module;
    }

    Decl item(int index, Item item, Decl holder) {
      boolean test = file.test() || item.test();
      long id = idOf(holder.id(), prints.identity(index), test);
      Decl.Hashes hashes = new Decl.Hashes(id, prints.name(index), prints.signature(index));
      return keep(new Decl(item, file, holder.crate(), holder, test, hashes));
    }

    void use(int index, Import used, Decl scope) {
      scope.add(used);
      topics.add(LinkTopics.Kind.NAME.topic(scope, used.name()), prints.imports()[index]);
    }

    private Decl newModule(Item item, Crate crate, @Nullable Decl parent, boolean test) {
      long name = Mentions.hash(item.name());
      boolean hasText = item.detail() instanceof Detail.Mod;
      long id =
          idOf(
              parent == null ? hashOf(crate) : parent.id(),
              Fingerprints.mix(name, hasText ? 1 : 0),
              test);
      if (hasText) {
        topics.add(LinkTopics.Kind.MODULE.topic(file.path()), id);
        topics.add(LinkTopics.Kind.LINES.topic(file.path()), prints.content());
      }
      return new Decl(
          item, file, crate, parent, test, new Decl.Hashes(id, name, item.visibility().ordinal()));
    }

    private long idOf(long holder, long identity, boolean test) {
      return Fingerprints.mix(holder + place, identity + (test ? 1 : 0));
    }

    private Decl keep(Decl decl) {
      own.add(decl);
      byId.put(decl.id(), decl);
      Decl parent = decl.parent();
      if (parent == null) {
        return decl;
      }
      parent.add(decl);
      if (decl.kind() == ItemKind.IMPL || decl.kind() == ItemKind.TRAIT) {
        blocks.add(decl);
      }
      topics.add(LinkTopics.Kind.NAME.topic(parent.id(), decl.nameHash()), decl);
      return decl;
    }
  }

  InFile in(SourceFile file) {
    return new InFile(file);
  }

  /** Those of a file, in source order. */
  List<Decl> of(Decl module) {
    return byFile.getOrDefault(module.file().path(), List.of());
  }

  /** The impls and traits. */
  List<Decl> blocks() {
    return blocks;
  }

  Decl withId(long id) {
    return requireNonNull(byId.get(id));
  }

  LinkTopics topics() {
    return topics;
  }

  private static long hashOf(Crate crate) {
    long hash = 0;
    for (Map.Entry<String, RepoPath> dependency : crate.dependencies().entrySet()) {
      hash +=
          Fingerprints.mix(
              Mentions.hash(dependency.getKey()), Mentions.hash(dependency.getValue().value()));
    }
    return hash;
  }
}
