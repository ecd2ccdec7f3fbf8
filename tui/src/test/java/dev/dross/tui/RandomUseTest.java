package dev.dross.tui;

import static dev.dross.testing.VirtualTerminal.BACKSPACE;
import static dev.dross.testing.VirtualTerminal.DOWN;
import static dev.dross.testing.VirtualTerminal.ESC;
import static dev.dross.testing.VirtualTerminal.LEFT;
import static dev.dross.testing.VirtualTerminal.RIGHT;
import static dev.dross.testing.VirtualTerminal.UP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.testing.Fixable;
import dev.dross.testing.Folder;
import dev.dross.testing.Tangled;
import dev.dross.testing.VirtualTerminal;
import dev.dross.tui.widget.Confirm;
import dev.dross.tui.widget.Overlay;
import dev.dross.tui.widget.Pending;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random keys, clicks and resizes, while scores, plans, gates and saves arrive in the background.
 */
class RandomUseTest {
  private static final List<String> KEYS =
      Stream.concat(
              "123123yynAAuvsxaIitdofbcrRmpPzgGNJKVw+?/:jkhl []Y"
                  .chars()
                  .mapToObj(Character::toString),
              Stream.of(
                  "\r",
                  "\r",
                  "\t",
                  ESC,
                  ESC,
                  ESC,
                  UP,
                  DOWN,
                  LEFT,
                  RIGHT,
                  BACKSPACE,
                  "\033[6~",
                  "\033[<65;9;6M",
                  "\033[200~q\ry\033[201~"))
          .toList();

  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void nothingCrashesNoTextIsLostAndNoSourceChangesUnasked(int seed) {
    Folder demo = Fixable.in(temp).write("src/bin/report.rs", Tangled.LIBRARY + "fn main() {}\n");
    demo.shell("git init -q && git add -A && git commit -qm start").ok();
    VirtualTerminal screen = new VirtualTerminal(demo, 100, 30).editor("true");
    Random random = new Random(seed);
    for (int round = 0; round < 6; round++) {
      List<String> before = sources(demo);
      pressAtRandom(screen, random);
      leaveOverlays(screen.resizeAtOnce(100, 30));
      assertThat(sources(demo)).as("every question was refused").isEqualTo(before);

      // Now an apply, or else an undo, is confirmed, and ends while a note is being typed.
      String note = "quit you and apply " + round;
      screen.type("").type("2", "gy", "A");
      screen
          .send(screen.overlay().isPresent() ? "y" : "u")
          .send(screen.overlay().isPresent() ? "y" : "")
          .send("3I");
      demo.write("src/spare.rs", "fn spare" + round + "() {}\n");
      for (String letter : note.chars().mapToObj(Character::toString).toList()) {
        screen.send(letter);
        withSameOverlay(screen, letter.equals("a") ? () -> screen.type("") : screen::catchUp);
        screen.resizeAtOnce(1 + random.nextInt(150), 1 + random.nextInt(40));
      }
      screen.resize(100, 30).type("\023");
      assertThat(demo.read("skeleton.md")).contains(note);
    }
    assertThat(screen.isDone()).isFalse();
  }

  private static void pressAtRandom(VirtualTerminal screen, Random random) {
    for (int step = 0; step < 150; step++) {
      String key = KEYS.get(random.nextInt(KEYS.size()));
      int dice = random.nextInt(20);
      if (dice == 0) {
        screen.resizeAtOnce(30 + random.nextInt(170), 8 + random.nextInt(45));
      } else if (dice < 3) {
        screen.send(
            "\033[<0;%d;%dM"
                .formatted(1 + random.nextInt(100), 1 + random.nextInt(30))
                .repeat(dice));
      } else if (!key.equals("y") || screen.overlay().filter(Confirm.class::isInstance).isEmpty()) {
        screen.send(key);
      }
      withSameOverlay(screen, screen::catchUp);
    }
  }

  /** Only a picker that was asked for may take over from its stand-in. */
  private static void withSameOverlay(VirtualTerminal screen, Runnable background) {
    Optional<Overlay> open = screen.overlay();
    background.run();
    if (open.filter(Pending.class::isInstance).isEmpty()) {
      assertThat(screen.overlay()).isEqualTo(open);
    }
  }

  private static void leaveOverlays(VirtualTerminal screen) {
    while (screen.overlay().isPresent()) {
      screen.send("\003");
    }
    screen.type("");
  }

  private static List<String> sources(Folder crate) {
    return Stream.of("src/lib.rs", "src/other.rs", "src/bin/report.rs").map(crate::read).toList();
  }
}
