package dev.dross.skelebuild;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.source.Warning;
import dev.dross.engine.store.BlobCache;
import dev.dross.engine.store.BuildId;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.UserCache;
import dev.dross.skelebuild.excerpt.Piece;
import dev.dross.skelebuild.items.Finder;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What targets came to, kept under the content of every source file. While none changes, a document
 * is written without parsing or linking. After an edit, only what lies in changed files is cut
 * again.
 */
final class PieceCache {
  private static final long BYTES = 64L << 20;
  private static final String BUILD = BuildId.of(PieceCache.class) + BuildId.of(Workspace.class);

  private final BlobCache blobs = new BlobCache(UserCache.folder().resolve("pieces"), BYTES);
  private final Finder finder;
  private @Nullable String source;

  private record Stored(List<Piece> pieces) {}

  private record Warned(List<Warning> warnings) {}

  PieceCache(Finder finder) {
    this.finder = finder;
  }

  Optional<List<Piece>> get(Entry.Target target) {
    return piecesUnder(key(target));
  }

  /** Only for a target in the project's own code. */
  void put(Entry.Target target, List<Piece> pieces) {
    keep(key(target), pieces);
  }

  /** The pieces of these declarations, as {@code cut} gave them when their files were the same. */
  List<Piece> unlessChanged(List<Decl> decls, Entry.View view, Supplier<List<Piece>> cut) {
    StringBuilder all = new StringBuilder(view.alone() ? "alone" : "");
    decls.forEach(decl -> describe(decl, all));
    String key = BUILD + ContentHash.quick(all.toString().getBytes(UTF_8));
    return piecesUnder(key).orElseGet(() -> keep(key, cut.get()));
  }

  private static void describe(Decl decl, StringBuilder all) {
    all.append(decl.path()).append(decl.isTest()).append(decl.item().extent().whole().start());
    all.append(decl.file().path()).append(decl.file().facts().fingerprints().content());
    decl.children().forEach(child -> describe(child, all));
  }

  private Optional<List<Piece>> piecesUnder(String key) {
    return blobs
        .get(key)
        .map(bytes -> Json.read(new String(bytes, UTF_8), Stored.class, "the cache").pieces());
  }

  private List<Piece> keep(String key, List<Piece> pieces) {
    blobs.put(key, Json.compact(new Stored(pieces)).getBytes(UTF_8));
    blobs.trim();
    return pieces;
  }

  /** What could not be read of the project's source. */
  List<Warning> warnings() {
    String key = key("warnings");
    Optional<byte[]> known = blobs.get(key);
    if (known.isPresent() && !finder.hasReadOwn()) {
      return Json.read(new String(known.get(), UTF_8), Warned.class, "the cache").warnings();
    }
    List<Warning> warnings = finder.own().workspace().warnings();
    if (known.isEmpty()) {
      blobs.put(key, Json.compact(new Warned(warnings)).getBytes(UTF_8));
    }
    return warnings;
  }

  private String key(Object subject) {
    if (source == null) {
      StringBuilder all = new StringBuilder();
      SourceTree tree = finder.ownFiles();
      for (RepoPath file : tree.files()) {
        try {
          all.append(file.value()).append(ContentHash.quick(tree.read(file)));
        } catch (IOException e) {
          all.append(file.value());
        }
      }
      source = ContentHash.quick(all.toString().getBytes(UTF_8));
    }
    return BUILD + source + ContentHash.quick(Json.compact(subject).getBytes(UTF_8));
  }
}
