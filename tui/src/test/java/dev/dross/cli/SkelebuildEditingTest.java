package dev.dross.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.cli.write.SkelebuildCommand;
import dev.dross.skelebuild.Tokens;
import dev.dross.testing.Folder;
import dev.dross.testing.Pty;
import dev.dross.testing.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.commonmark.node.Heading;
import org.commonmark.parser.Parser;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SkelebuildEditingTest {
  @TempDir Path temp;
  private Folder ledger;

  @BeforeEach
  void copyTheDemo() {
    ledger = Folder.ledger(temp);
  }

  private Result skelebuild(String... arguments) {
    return piping("", arguments);
  }

  private Result piping(String stdin, String... arguments) {
    return ledger.piping(
        stdin.getBytes(UTF_8),
        Stream.concat(Stream.of("skelebuild"), Stream.of(arguments)).toArray(String[]::new));
  }

  private List<String> keys() {
    return skelebuild("status", "--keys").column(2);
  }

  @Test
  void everySpellingOfAFileIsOneEntry() {
    assertThat(skelebuild("add-file", "./src/store.rs").ok())
        .contains(
            "Entry key: src/store.rs\ndross skelebuild inject --after-target \"src/store.rs\" --from-stdin <<'EOF'\n");
    for (String spelling :
        List.of("src//x/../store.rs", "src\\store.rs", ledger.path() + "/src/store.rs")) {
      skelebuild("add-file", spelling).ok();
      skelebuild("inject", "note", "--before-target", spelling).ok();
    }
    new Folder(ledger.path().resolve("src/import"))
        .dross("skelebuild", "inject", "last", "--after-target", "../store.rs")
        .ok();
    assertThat(keys()).containsExactly("note-1", "note-2", "note-3", "src/store.rs", "note-4");
  }

  @Test
  void thePrintedInjectLineRunsWhateverTheFileIsCalled() {
    ledger.write("a $(touch no) `b` 'c'.txt", "text\n");
    String line =
        skelebuild("add-file", "--doc", "d", "a $(touch no) `b` 'c'.txt")
            .ok()
            .lines()
            .toList()
            .get(1);
    ledger.shell(line + "\nnoted\nEOF\n").ok();
    assertThat(ledger.read("d.md"))
        .contains("### a $(touch no) \\`b\\` 'c'.txt")
        .endsWith("noted\n");
    assertThat(ledger.path().resolve("no")).doesNotExist();
  }

  @Test
  void aRangeFollowsItsCode() {
    String code = "fn kept(total: u8) {\n    step_one(total);\n    step_two(total);\n}\n";
    String other = "fn other() {\n    a();\n    b();\n    c();\n    d();\n    e();\n}\n";
    ledger.write("a.rs", "// top\n" + code + other);
    skelebuild("add-raw", "a.rs:2:5").ok();
    ledger.write(
        "a.rs",
        "// new\n// top\n" + code.replace("    step_two", "    between();\n    step_two") + other);
    assertThat(skelebuild("preview").ok())
        .contains("### a.rs:3-7", "between()")
        .doesNotContain("other");
    ledger.write("a.rs", "// top\n" + other + code);
    assertThat(skelebuild("preview").ok()).contains("### a.rs:9-12\n\n```rust\n" + code + "```");
    ledger.write("a.rs", "// top\nfn unrelated() {\n    x();\n}\n" + other);
    assertThat(skelebuild("build").err()).contains("`a.rs:2:5` is left out: its code is gone");
    assertThat(skelebuild("add-raw", "a.rs:5:99").failed(2)).contains("which has 11 lines");
  }

  @Test
  void notesComeFromOnePlaceEach() {
    piping("ignored", "inject", "- one\\n\\ttwo").ok();
    skelebuild("inject", "--literal", "a\\nb").ok();
    piping("piped \\n $HOME\n", "inject").ok();
    ledger
        .piping("\ufeffwïde\r\ntext\r\n".getBytes(UTF_16LE), "skelebuild", "inject", "--from-stdin")
        .ok();
    assertThat(ledger.read("skeleton.md"))
        .endsWith("- one\n\ttwo\n\na\\nb\n\npiped \\n $HOME\n\nwïde\ntext\n");
    assertThat(piping(" \n", "inject").failed(2)).contains("empty");
    assertThat(piping("x".repeat((16 << 20) + 1), "inject").failed(2)).contains("16 MB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"````rust\nopen", "~~~\nopen", "<!-- open", "<pre>\nopen", "fine"})
  void aNoteCannotSwallowWhatFollows(String note) {
    piping(note, "inject").ok();
    skelebuild("add", "Book::len").ok();
    assertThat(
            Parser.builder().build().parse(ledger.read("skeleton.md")).getLastChild().getPrevious())
        .isInstanceOf(Heading.class);
  }

  @Test
  void movesRemovesAndUndoes() {
    Stream.of("a", "b", "c")
        .forEach(label -> skelebuild("inject", "text " + label, "--label", label).ok());
    skelebuild("move", "a", "--after-target", "b").ok();
    skelebuild("move", "c", "0").ok();
    assertThat(keys()).containsExactly("c", "b", "a");
    skelebuild("update", "b", "changed").ok();
    skelebuild("remove", "0", "a").ok();
    skelebuild("reset").ok();
    skelebuild("undo").ok();
    skelebuild("undo").ok();
    assertThat(ledger.read("skeleton.md")).endsWith("text c\n\nchanged\n\ntext a\n");
    assertThat(skelebuild("inject", "again", "--label", "a").failed(2))
        .contains("already has the key");
  }

  @Test
  void anUnknownKeyListsTheFirstTen() {
    piping("inject x\n".repeat(12), "run").ok();
    for (String command :
        List.of("remove nope", "move nope 0", "update nope x", "inject x --after-target nope")) {
      assertThat(skelebuild(command.split(" ", -1)).failed(2))
          .contains("Available keys:", "note-10\n", "Run: dross skelebuild status --keys")
          .doesNotContain("note-11");
    }
  }

  @Test
  void neverLosesWhatItDidNotWrite() {
    ledger.write("skeleton.md", "mine\n");
    assertThat(skelebuild("inject", "x").failed(2)).contains("--force");
    assertThat(keys()).isEmpty();
    assertThat(
            ledger.read(
                skelebuild("inject", "x", "--force").err().strip().replaceFirst(".* is in ", "")))
        .isEqualTo("mine\n");
    ledger.replace("skeleton.md", "x\n", "x, by hand\n");
    assertThat(ledger.read(skelebuild("build").err().strip().replaceFirst(".* is in ", "")))
        .contains("by hand");
    assertThat(skelebuild("new", "--doc", "other", "-O", "skeleton.md").failed(2))
        .contains("did not write it for the document `other`");
    assertThat(skelebuild("build", "-O", "src/lib.rs", "--force").failed(2))
        .contains("source file");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"schema\":\"dross.document/1\",\"entr",
        "{\"schema\":\"dross.document/1\"}",
        "{\"schema\":\"dross.document/2\"}"
      })
  void aDamagedOrNewerStateIsLeftAsItIs(String state) {
    ledger.write(".dross/documents/default.json", state);
    assertThat(skelebuild("inject", "x").failed(2)).contains("default.json");
    assertThat(ledger.read(".dross/documents/default.json")).isEqualTo(state);
    assertThat(skelebuild("new", "--force").err()).contains("a copy is in");
  }

  @Test
  void checkNoticesAChangedSource() {
    skelebuild("add", "Book::len").ok();
    skelebuild("check").ok();
    ledger.replace("src/book.rs", "self.entries.len()\n", "self.entries.iter().count()\n");
    assertThat(skelebuild("check").code()).isEqualTo(1);
    skelebuild("rebuild").ok();
    assertThat(skelebuild("check", "--json").json().path("stale").asBoolean(true)).isFalse();
  }

  @Test
  void aTokenLimitDropsTheLargestBodiesFirst() {
    skelebuild("add", "Book::balance", "read_statement", "tax::summary").ok();
    int whole = skelebuild("status", "--json").json().path("tokens").asInt();
    assertThat(skelebuild("build", "--max-tokens", String.valueOf(whole - 10)).ok())
        .contains("read_statement")
        .doesNotContain("summary");
    assertThat(Tokens.count(ledger.read("skeleton.md"))).isLessThanOrEqualTo(whole - 10);
    assertThat(ledger.read("skeleton.md"))
        .containsPattern("// … \\d+ more lines?")
        .contains("missing_receipts");
    skelebuild("check").ok();
    assertThat(skelebuild("build", "--max-tokens", "5").failed(1)).contains("over the limit of 5");
  }

  @Test
  void hotspotsComeWithTheirReasons() {
    skelebuild("add-hotspots", "--top", "1").ok();
    assertThat(ledger.read("skeleton.md"))
        .containsSubsequence(
            "## ledger::import::csv::read_statement",
            "**complexity**",
            "flatten it",
            "pub fn read_statement");
  }

  @Test
  void aScriptIsAllOrNothingAndOneStepOfUndo() {
    String script =
        """
        # A comment
        dross skelebuild add '<nothing>' --no-validate \\
            Book::len
        inject --label "the intro" --at 0 <<-'EOF'
        \tadd $not # a command
        \tEOF
        remove '<nothing>'
        """;
    assertThat(piping(script + "add missing_item\n", "run").failed(2))
        .contains("line 8", "No path match found");
    assertThat(piping("inject <<EOF\nnever closed\n", "run").failed(2))
        .contains("no closing `EOF`");
    assertThat(ledger.path().resolve("skeleton.md")).doesNotExist();
    piping(script.replace("\n", "\r\n"), "run").ok();
    assertThat(keys()).containsExactly("the intro", "ledger::book::Book::len");
    assertThat(ledger.read("skeleton.md")).contains("\nadd $not # a command\n");
    skelebuild("undo").ok();
    assertThat(keys()).isEmpty();
  }

  @Test
  void twentyProcessesAtOnceLoseNoEntry() {
    ledger
        .shell(
            "dross --version; for i in $(seq 20); do dross skelebuild inject \"text $i\" --label n$i & done; wait")
        .ok();
    assertThat(keys()).hasSize(20);
    skelebuild("check").ok();
  }

  @Test
  void aKillAtAnyWriteLeavesItReadable() {
    skelebuild("inject", "first", "--label", "first").ok();
    ledger.write("big.txt", "word ".repeat(1_000_000));
    for (String folder : List.of(".", ".dross/documents")) {
      ledger.shell(
          "dross skelebuild inject --from-file big.txt & until compgen -G '"
              + folder
              + "/.dross-*' || ! kill -0 $!; do :; done; kill -9 $!; wait");
      assertThat(keys()).startsWith("first");
      assertThat(skelebuild("build").err()).isEmpty();
    }
    assertThat(ledger.shell("find . -name '.dross-*'").ok()).isEmpty();
  }

  @Test
  void onATerminalInjectExplainsAndTheShellCompletes() throws IOException {
    try (Pty pty = new Pty(ledger)) {
      assertThat(pty.type("dross skelebuild inject; echo \"exit $?\"\n").await("exit 2").text())
          .contains(
              "dross skelebuild inject --from-stdin --at 0 <<'EOF' ... EOF",
              "dross skelebuild inject --at 0 \"your content here\"");
      pty.type("dross skelebuild shell\n")
          .await("skelebuild>")
          .type("add read_stat\t")
          .await("add read_statement")
          .type("\r")
          .await("Wrote");
      pty.type("inject --before-t\tledger::\t <<EOF\rit's \\ here!\rEOF\r")
          .await("Injected")
          .type("exit\r");
      assertThat(ledger.read("skeleton.md"))
          .containsSubsequence("it's \\ here!", "pub fn read_statement");
    }
  }

  @Test
  void everyCommandHasExamples() {
    SkelebuildCommand.STEPS
        .entries()
        .forEach(
            entry ->
                assertThat(skelebuild(entry.names().getFirst(), "--help").ok())
                    .contains("Examples:\n  dross skelebuild " + entry.names().getFirst()));
  }

  @Test
  void aStrayByteInANoteIsWarnedOfAndGarblesNothingElse(@TempDir Path folder) {
    Folder crate =
        Folder.crate(folder, "")
            .write("dross.toml", "# an old Mac's line ends\r[lints]\rtodo = \"warn\"\r");
    byte[] note = "Größe, caf?".getBytes(UTF_8);
    note[note.length - 1] = (byte) 0xe9;
    assertThat(crate.piping(note, "skelebuild", "inject").failed(0)).contains("not UTF-8");
    assertThat(crate.read("skeleton.md")).contains("Größe, café");
    assertThat(crate.dross("policy").ok()).contains("\"todo\": \"warn\"");
  }
}
