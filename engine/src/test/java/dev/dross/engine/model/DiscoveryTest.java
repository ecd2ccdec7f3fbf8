package dev.dross.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.Example;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiscoveryTest {
  @Test
  void followsModulesInEveryLayout() {
    assertThat(
            Example.of(
                    """
        mod flat; mod folder; #[path = "odd/place.rs"] mod named;
        mod inline { mod deep; fn here() {} }
        cfg_if::cfg_if! { if #[cfg(unix)] { mod unix; } else { fn other() {} } }
        cfg_net! { fn gated() {} }
        //- src/flat.rs
        mod child;
        //- src/flat/child.rs
        fn f() {}
        //- src/folder/mod.rs
        fn f() {}
        //- src/odd/place.rs
        fn f() {}
        //- src/inline/deep.rs
        fn f() {}
        //- src/unix.rs
        fn f() {}
        //- src/forgotten.rs
        fn f() {}
        """)
                .functions())
        .containsExactlyInAnyOrder(
            "demo::flat::child::f",
            "demo::folder::f",
            "demo::named::f",
            "demo::inline::deep::f",
            "demo::inline::here",
            "demo::unix::f",
            "demo::other",
            "demo::gated",
            "demo::forgotten::f");
  }

  @Test
  void findsEveryTargetAndKnowsWhichAreTests() {
    Workspace workspace =
        Example.of(
                """
        //- Cargo.toml
        [package]
        name = "my-pkg"
        [lib]
        name = "renamed"
        path = "code/root.rs"
        //- code/root.rs
        fn f() {}
        #[cfg(all(test, unix))] mod checks;
        //- code/checks.rs
        fn f() {}
        //- src/main.rs
        fn main() {}
        //- src/bin/tool/main.rs
        fn main() {}
        //- tests/it.rs
        fn f() {}
        //- benches/speed.rs
        fn f() {}
        //- examples/show.rs
        fn main() {}
        """)
            .workspace();
    assertThat(workspace.decls())
        .filteredOn(decl -> decl.kind() == ItemKind.FUNCTION)
        .extracting(decl -> decl.path() + (decl.isTest() ? " test" : ""))
        .containsExactlyInAnyOrder(
            "renamed::f",
            "renamed::checks::f test",
            "my_pkg::main",
            "tool::main",
            "it::f test",
            "speed::f test",
            "show::main test");
  }

  @Test
  void namesMethodsAfterTheirType() {
    assertThat(
            Example.of(
                    """
        mod a { pub struct T<X>(X); }
        mod b {
            use crate::a::T;
            impl<X> T<X> { fn new() {} }
            impl<X> std::fmt::Display for T<X> { fn fmt() { impl Local { fn f() {} } struct Local; } }
        }
        """)
                .functions())
        .containsExactly(
            "demo::a::T::new",
            "<demo::a::T as Display>::fmt",
            "<demo::a::T as Display>::fmt::Local::f");
  }

  @Test
  void resolvesCallsAcrossRenamedMembers() {
    assertThat(
            callees(
                """
        //- Cargo.toml
        [workspace]
        members = ["crates/*"]
        //- crates/app/Cargo.toml
        [package]
        name = "app"
        [dependencies]
        base = { package = "my-core", path = "../core" }
        //- crates/app/src/main.rs
        use base::{Store as Db, prelude::*};
        fn main() { let db = Db::open(); db.index.find(); helper(); }
        //- crates/core/Cargo.toml
        [package]
        name = "my-core"
        //- crates/core/src/lib.rs
        pub use store::Store;
        pub mod prelude { pub fn helper() {} }
        mod store {
            pub struct Store { pub index: Index }
            pub struct Index;
            impl Store { pub fn open() -> Self { todo!() } }
            impl Index { pub fn find(&self) {} }
        }
        """))
        .containsExactlyInAnyOrder(
            "my_core::store::Store::open",
            "my_core::store::Index::find",
            "my_core::prelude::helper");
  }

  @Test
  void neverGuessesAnAmbiguousCall() {
    assertThat(
            callees(
                """
        struct A; struct B;
        impl A { fn run(&self) {} }
        impl B { fn run(&self) {} }
        fn f() { outside::make().run(); }
        """))
        .isEmpty();
  }

  @Test
  void skipsWhatIsIgnoredBuiltOrVendoredUnlessNamed(@TempDir Path root) throws IOException {
    Example.of(
            """
        //- .gitignore
        scratch/
        //- dross.toml
        exclude = ["gen_*.rs"]
        //- src/lib.rs
        //- src/gen_a.rs
        //- src/target/mod.rs
        //- scratch/a.rs
        //- target/debug/out.rs
        //- vendor/dep/src/lib.rs
        """)
        .writeTo(root);
    Files.createSymbolicLink(root.resolve("src/loop"), root);
    assertThat(files(root)).containsExactly("src/lib.rs", "src/target/mod.rs");
    assertThat(files(root.resolve("scratch"))).containsExactly("a.rs");
  }

  private static List<String> files(Path path) {
    Project project = Project.locate(List.of(path));
    return project.scan(Settings.of(project.root())).files().stream().map(RepoPath::value).toList();
  }

  private static List<String> callees(String files) {
    return Example.of(files).workspace().calls().edges().stream()
        .map(edge -> edge.callee().path())
        .toList();
  }
}
