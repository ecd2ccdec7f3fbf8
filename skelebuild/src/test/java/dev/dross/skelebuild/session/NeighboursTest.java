package dev.dross.skelebuild.session;

import static dev.dross.skelebuild.session.Crate.adding;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.source.RepoPath;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NeighboursTest {
  @TempDir Path root;
  private Crate crate;

  @BeforeEach
  void addTheMiddleOfAChainOfCalls() {
    crate = new Crate(root);
    crate.write(
        "src/lib.rs",
        """
        pub struct Order { pub line: Line }
        pub struct Line { pub cents: u32 }
        pub struct Unnamed;
        pub fn top(order: &Order) -> u32 { upper(order) + 1 }
        fn upper(order: &Order) -> u32 { middle(order) + 2 }
        fn middle(order: &Order) -> u32 { lower(order.line.cents) + 3 }
        fn lower(cents: u32) -> u32 { bottom(cents) + 4 }
        fn bottom(cents: u32) -> u32 { cents + 5 }
        """);
    crate.edit(adding("middle"));
  }

  @Test
  void callersComeAsSignatures() {
    assertThat(with(new Neighbours(true, false, false, 1)))
        .contains("fn upper(order: &Order)", "+ 3")
        .doesNotContain("+ 2", "fn top", "fn lower");
  }

  @Test
  void depthGoesOnInTheSameDirection() {
    assertThat(with(new Neighbours(false, true, false, 2)))
        .contains("fn lower", "fn bottom")
        .doesNotContain("fn upper", "+ 4");
  }

  @Test
  void typesAreThoseThatTheSignatureNames() {
    assertThat(with(new Neighbours(false, false, true, 1)))
        .contains("pub struct Order { pub line: Line }")
        .doesNotContain("struct Line", "Unnamed");
  }

  @Test
  void anItemThatIsThereKeepsItsBody() {
    crate.edit(adding("upper"));
    assertThat(with(new Neighbours(true, false, false, 1)))
        .containsOnlyOnce("fn upper")
        .contains("+ 2");
  }

  @Test
  void aTraitsMethodIsNotShownAgainAsACallee() {
    crate.write(
        "src/lib.rs",
        "pub trait Price { fn cents(&self) -> u32; }\nfn middle(item: &dyn Price) -> u32 { item.cents() }\n");
    assertThat(with(new Neighbours(false, true, true, 1))).containsOnlyOnce("fn cents");
  }

  private String with(Neighbours neighbours) {
    return crate.after(
        draft -> {
          neighbours.addTo(draft, "demo::middle", RepoPath.ROOT);
          draft.build(0);
        });
  }
}
