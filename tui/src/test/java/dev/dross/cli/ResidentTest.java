package dev.dross.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.testing.Folder;
import dev.dross.testing.Result;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real launcher, with a cache of its own for each test. */
class ResidentTest {
  /** Runs commands until a resident listens, and puts its process id in {@code $resident}. */
  private static final String START =
      """
      export DROSS_CACHE_DIR=$PWD/../c

      residents() {
        for process in /proc/[0-9]*; do
          [ "$(readlink $process/cwd)" = "$PWD" ] && grep -qs 'resident[.]Resident' $process/cmdline && echo ${process#/proc/}
        done 2>/dev/null
      }
      within_a_minute() { for _ in $(seq 600); do eval "$1" && return; sleep 0.1; done; echo "never: $1" >&2; exit 9; }
      start() {
        dross skelebuild new >/dev/null && dross skelebuild add crate::one >/dev/null
        within_a_minute '[ -n "$(find $DROSS_CACHE_DIR/resident -type s)" ]'
        resident=$(residents)
      }
      served() { grep wchar /proc/$resident/io; }
      """;

  @TempDir Path temp;
  private Folder demo;

  @BeforeEach
  void writeACrate() {
    demo = Folder.crate(temp.resolve("d"), "pub fn one() -> u8 { 1 }\n");
    demo.shell("dross --version").ok();
  }

  @Test
  void itRunsTheNextCommandsWithTheirStreamsAndExitCodes() {
    Result result =
        run(
            """
            start; before=$(served)
            printf 'Größe\\n' | dross skelebuild inject
            dross skelebuild add crate::none; echo "exit $?"
            dross skelebuild preview >/dev/full; echo "exit $?"
            (set -o pipefail; dross skelebuild preview | true; echo "exit $?")
            [ "$before" != "$(served)" ] && echo served
            """);

    assertThat(result.ok())
        .contains("Injected note-1")
        .endsWith("exit 2\nexit 3\nexit 0\nserved\n");
    assertThat(result.err()).contains("No path match found", "cannot write the output");
    assertThat(demo.read("skeleton.md")).contains("pub fn one()", "Größe");
  }

  @Test
  void itSeesAnEditThatKeepsSizeAndTime() {
    String shown =
        run("""
            start; sleep 2.1; dross skelebuild preview >/dev/null
            cp -p src/lib.rs ../old; echo 'pub fn one() -> u8 { 2 }' >src/lib.rs; touch -r ../old src/lib.rs
            dross skelebuild preview
            """)
            .ok();

    assertThat(shown).contains("{ 2 }");
  }

  @Test
  void aClientInAnotherSituationIsNotServed() {
    String said =
        run("""
            start
            (umask 077; dross skelebuild new --doc private >/dev/null; stat -c %a private.md)
            dross skelebuild inject --from-file <(echo piped) >/dev/null
            echo 'inject scripted' | dross skelebuild run >/dev/null
            stat -c %a $DROSS_CACHE_DIR/resident
            """)
            .ok();

    assertThat(said).isEqualTo("600\n700\n");
    assertThat(demo.read("skeleton.md")).contains("piped", "scripted");
  }

  @ParameterizedTest
  @ValueSource(strings = {"KILL", "STOP"})
  void aCommandDoesWithoutOneThatIsDeadOrStuck(String signal) {
    run("start; kill -"
            + signal
            + " $resident; dross skelebuild inject after; kill -KILL $resident; true")
        .ok();

    assertThat(demo.read("skeleton.md")).containsOnlyOnce("after");
  }

  @Test
  void commandsAtOnceAllLand() {
    run("start; for n in 1 2 3 4; do dross skelebuild inject \"parallel $n\" & done; wait").ok();

    assertThat(demo.read("skeleton.md"))
        .contains("parallel 1", "parallel 2", "parallel 3", "parallel 4");
  }

  @Test
  void killingACommandEndsItsWork() {
    run("""
        start; mkfifo ../note; exec 7<>../note; before=$(served)
        dross skelebuild inject <../note & command=$!
        within_a_minute '[ "$before" != "$(served)" ]'; sleep 0.5
        kill -KILL $command; echo late >&7; exec 7>&-
        within_a_minute '[ -z "$(residents)" ]'
        """)
        .ok();

    assertThat(demo.read("skeleton.md")).doesNotContain("late");
  }

  @Test
  void ctrlCOnAPipeSavesNoHalfOfANote() {
    run("""
        start; before=$(served); set -m
        %sbash -c '(echo half; sleep 60) | dross skelebuild inject' & job=$!
        within_a_minute '[ "$before" != "$(served)" ]'; sleep 0.5
        kill -INT -- -$job; wait $job
        within_a_minute '[ -z "$(residents)" ]'
        """
            .formatted(Folder.WITH_SIGNALS))
        .ok();

    assertThat(demo.read("skeleton.md")).doesNotContain("half");
  }

  @Test
  void itEndsWhenIdle() {
    run("export JDK_JAVA_OPTIONS=-Ddross.idle=3000; start; within_a_minute '[ -z \"$(residents)\" ]'")
        .ok();
  }

  @Test
  void oneCommandAloneStartsNoneAndNeitherDoManyIfTheyAreOff() {
    String left =
        run("""
            dross skelebuild new >/dev/null
            for _ in 1 2 3; do DROSS_RESIDENT=0 dross skelebuild new >/dev/null; done
            residents; true
            """)
            .ok();

    assertThat(left).isEmpty();
  }

  /** Deleting the cache ends a resident. */
  private Result run(String script) {
    return demo.shell(
        START
            + script
            + "\nrm -r $DROSS_CACHE_DIR/resident; within_a_minute '[ -z \"$(residents)\" ]'");
  }
}
