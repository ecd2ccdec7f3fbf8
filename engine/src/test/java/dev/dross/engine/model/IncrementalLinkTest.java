package dev.dross.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.Example;
import dev.dross.engine.store.BlobCache;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IncrementalLinkTest {
  private static final String SHOP =
      """
      //- Cargo.toml
      [package]
      name = "shop"
      //- src/lib.rs
      mod cart; mod till; mod shelf; mod sign;
      //- src/cart.rs
      pub struct Cart;
      pub struct Receipt;
      impl Cart { pub fn pay(&self) -> Receipt { todo!() } }
      impl Receipt { pub fn print(&self) {} }
      //- src/till.rs
      fn close(cart: &crate::cart::Cart) { cart.pay().print(); }
      //- src/shelf.rs
      fn reprint(receipt: &crate::cart::Receipt) { receipt.print(); }
      //- src/sign.rs
      fn open() { light(); }
      fn light() {}
      """;

  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void afterAnyEditsRenamesAndDeletionsItLinksAsIfForTheFirstTime(long seed) {
    RandomWorkspace code = new RandomWorkspace(seed);
    FactsReader reader = FactsReader.uncached();
    int edges = 0;
    for (int step = 0; step < Integer.getInteger("dross.edits", 150); step++) {
      code.change();
      Workspace fresh = code.files().workspace();
      assertThat(links(link(code.files(), reader))).as("step %d", step).isEqualTo(links(fresh));
      edges += fresh.calls().edges().size();
    }
    assertThat(edges).isGreaterThan(500);
  }

  @Test
  void anEditInsideABodyResolvesOnlyItsOwnFile() {
    assertThat(filesResolvedAfter("todo!()", "let a = 1;\n\ntodo!()")).isEqualTo(1);
  }

  @Test
  void aChangedSignatureAlsoResolvesTheFilesThatNamedIt() {
    assertThat(filesResolvedAfter("-> Receipt", "-> u32")).isEqualTo(2);
    assertThat(filesResolvedAfter("fn print(", "fn show(")).isEqualTo(3);
  }

  @Test
  void anItemThatNothingNamesResolvesOnlyItsOwnFile() {
    assertThat(filesResolvedAfter("pub struct Cart;", "pub fn other() {}\npub struct Cart;"))
        .isEqualTo(1);
  }

  @Test
  void aLaterProcessResolvesNothingAgain() {
    List<String> first = links(link(Example.of(SHOP), cachedReader()));
    FactsReader later = cachedReader();

    assertThat(links(link(Example.of(SHOP), later)))
        .isEqualTo(first)
        .contains(
            "shop::till::close calls shop::cart::Receipt::print in src/cart.rs:4, from line 1");
    assertThat(later.links().resolved(LinkCache.Part.IMPLS)).isZero();
    assertThat(later.links().resolved(LinkCache.Part.CALLS)).isZero();
  }

  @Test
  void ofTwoAlternativesOfATypeTheOneAboveCountsAfterTheyMove() {
    String before =
        """
        //- Cargo.toml
        [package]
        name = "demo"
        //- src/lib.rs
        mod os;
        fn run() { os::open().inner.close(); }
        pub struct A; impl A { fn close(&self) {} }
        pub struct B; impl B { fn close(&self) {} }
        //- src/os.rs
        #[cfg(unix)] pub struct File { inner: crate::A }
        OPEN
        #[cfg(windows)] pub struct File { inner: crate::B }
        """;
    String open = "pub fn open() -> File { todo!() }";
    FactsReader reader = FactsReader.uncached();

    assertThat(links(link(Example.of(before.replace("OPEN", open)), reader)))
        .anyMatch(link -> link.contains("calls demo::A::close"));
    assertThat(links(link(Example.of(before.replace("OPEN", "") + open), reader)))
        .anyMatch(link -> link.contains("calls demo::B::close"));
  }

  private static int filesResolvedAfter(String old, String text) {
    FactsReader reader = FactsReader.uncached();
    links(link(Example.of(SHOP), reader));
    int before = reader.links().resolved(LinkCache.Part.CALLS);
    Example edited = Example.of(SHOP.replace(old, text));
    assertThat(links(link(edited, reader))).isEqualTo(links(edited.workspace()));
    return reader.links().resolved(LinkCache.Part.CALLS) - before;
  }

  private FactsReader cachedReader() {
    return new FactsReader(2, Optional.of(new BlobCache(temp, 1 << 20)));
  }

  private static Workspace link(Example files, FactsReader reader) {
    return Workspace.of(files, reader, FactsReader.Progress.NONE);
  }

  private static List<String> links(Workspace workspace) {
    List<String> links = new ArrayList<>();
    for (Decl decl : workspace.decls()) {
      links.add(decl + " of " + placeOf(decl.owner()) + " " + workspace.calls().missed().get(decl));
    }
    for (CallGraph.Edge edge : workspace.calls().edges()) {
      links.add(edge.caller() + " calls " + placeOf(edge.callee()) + ", from line " + edge.line());
    }
    return links;
  }

  private static String placeOf(Decl decl) {
    return decl == null ? "none" : decl + " in " + decl.file().path() + ":" + decl.line();
  }
}
