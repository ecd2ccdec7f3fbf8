package dev.dross.cli;

import static dev.dross.testing.Fuzzer.ACCEPTED;
import static dev.dross.testing.Fuzzer.oneOf;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Fix;
import dev.dross.engine.change.Planner;
import dev.dross.engine.git.GitRepository;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.pack.Examples;
import dev.dross.engine.pack.Pack;
import dev.dross.engine.pack.Packs;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.skelebuild.Script;
import dev.dross.skelebuild.items.Finder;
import dev.dross.skelebuild.items.Query;
import dev.dross.testing.Fixable;
import dev.dross.testing.Folder;
import dev.dross.testing.Fuzzer;
import dev.dross.testing.Fuzzer.Sample;
import dev.dross.tui.term.Event;
import dev.dross.tui.term.Input;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each parser reads generated input rightly, and sorts mutated input into answers and clear errors
 * in the stated shares. It never crashes.
 */
class FuzzTest {
  private static final List<String> NAMES = List.of("alpha", "beta", "gamma", "größe");

  @TempDir Path temp;

  @Test
  void targets() {
    String module =
        "pub mod %s { pub struct Box; impl Box { pub fn open() {} } impl Drop for Box { fn drop(&mut self) {} } }\n";
    Folder crate = Folder.crate(temp, NAMES.stream().map(module::formatted).collect(joining()));
    Finder finder =
        new Finder(
            Project.locate(List.of(crate.path())),
            new FactsReader(),
            Map.of("CARGO_HOME", temp.toString()));

    new Fuzzer<>(
            text -> finder.find(new Query(text, RepoPath.ROOT, false)).path(), FuzzTest::target)
        .readsValid(100)
        .sortsMutated(
            1_000,
            Map.of(ACCEPTED, 2, "no_path_match", 70, "ambiguous_target", 1, "usage", 0),
            "Box::Drop<Box>",
            "anyhow::Error");
  }

  private static Sample<String> target(Random random) {
    String type = oneOf(random, NAMES) + "::Box";
    String typed = oneOf(random, List.of("", "crate::", "demo::")) + type;
    return oneOf(
        random,
        List.of(
            new Sample<>(typed, "demo::" + type),
            new Sample<>(typed + "::open", "demo::" + type + "::open"),
            new Sample<>("<" + typed + " as Drop>::drop", "<demo::" + type + " as Drop>::drop")));
  }

  @Test
  void revspecs() {
    // Commit N, tagged vN, has N Rust files, so their number tells which commit was found.
    new Folder(temp)
        .shell(
            "git init -q && for n in 1 2 3 4; do touch $n.rs && git add -A && git commit -qm $n && git tag v$n; done")
        .ok();
    try (GitRepository git = GitRepository.open(temp)) {
      for (String found : List.of("@{-199999999999}", "HEAD~9999999>999::")) {
        assertThatThrownBy(() -> git.range(found)).hasMessageContaining("git has no revision");
      }
      new Fuzzer<>(text -> commits(git.range(text)), FuzzTest::revspec)
          .readsValid(100)
          .sortsMutated(
              1_000,
              Map.of(ACCEPTED, 1, "unknown_revision", 90),
              "HEAD^{tree}",
              "@{u}",
              "HEAD:1.rs",
              "@{-1}",
              "v1^2");
    }
  }

  private static List<Integer> commits(GitRepository.Range range) {
    int from = range.from().files().size();
    return range.to().map(to -> List.of(from, to.files().size())).orElse(List.of(from));
  }

  private static Sample<List<Integer>> revspec(Random random) {
    int from = random.nextInt(1, 5);
    int to = random.nextInt(1, 5);
    String first = revision(random, from);
    String second = revision(random, to);
    return oneOf(
        random,
        List.of(
            new Sample<>(first, List.of(from)),
            new Sample<>(first + "^!", List.of(from - 1, from)),
            new Sample<>(first + "..", List.of(from, 4)),
            new Sample<>(first + ".." + second, List.of(from, to)),
            new Sample<>(first + "..." + second, List.of(Math.min(from, to), to))));
  }

  private static String revision(Random random, int commit) {
    int back = 4 - commit;
    return oneOf(
        random,
        List.of("v" + commit, "HEAD~" + back, "@" + "^".repeat(back), "HEAD@{" + back + "}"));
  }

  @Test
  void scripts() {
    new Fuzzer<>(Script::parse, FuzzTest::script)
        .readsValid(500)
        .sortsMutated(5_000, Map.of(ACCEPTED, 50, "unfinished", 20, "script", 3));
  }

  private static Sample<List<Script.Line>> script(Random random) {
    List<Sample<String>> words =
        List.of(
            new Sample<>("crate::a", "crate::a"),
            new Sample<>("'a b;$c'", "a b;$c"),
            new Sample<>("\"c\\\"\"", "c\""),
            new Sample<>("a\\ b", "a b"),
            new Sample<>("\\\n é", "é"));
    List<Sample<Optional<String>>> endings =
        List.of(
            new Sample<>("\n", Optional.empty()),
            new Sample<>(" # why\r\n\n", Optional.empty()),
            new Sample<>(" <<'EOF'\n'text\nEOF\n", Optional.of("'text\n")),
            new Sample<>(" <<-E\n\tb\n\tE\n", Optional.of("b\n")));
    StringBuilder text = new StringBuilder();
    List<Script.Line> commands = new ArrayList<>();
    for (int left = random.nextInt(1, 4); left > 0; left--) {
      Sample<String> word = oneOf(random, words);
      Sample<Optional<String>> ending = oneOf(random, endings);
      int number = 1 + (int) text.toString().lines().count();
      commands.add(new Script.Line(number, List.of("add", word.value()), ending.value()));
      text.append(oneOf(random, List.of("add ", "dross skelebuild add ")))
          .append(word.text())
          .append(ending.text());
    }
    return new Sample<>(text.toString(), commands);
  }

  @Test
  void keys() {
    new Fuzzer<>(FuzzTest::events, FuzzTest::keystroke)
        .readsValid(300)
        .sortsMutated(
            3_000,
            Map.of(ACCEPTED, 75, "ignored", 10),
            "\033[12;40R",
            "\033[<64;1;1m",
            "\033[M !!");
  }

  /** The decoder has no errors: it rejects input by making no event of it. */
  private static List<Event> events(String text) {
    List<Event> events = new ArrayList<>();
    try {
      Input input = new Input(new StringReader(text));
      for (Optional<Event> next = input.next(); next.isPresent(); next = input.next()) {
        events.add(next.get());
        assertThat(events).hasSizeLessThanOrEqualTo(text.length());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (events.isEmpty()) {
      throw DrossException.input("ignored", "no event", "");
    }
    return events;
  }

  private static Sample<List<Event>> keystroke(Random random) {
    int x = random.nextInt(300);
    int y = random.nextInt(100);
    String place = (x + 1) + ";" + (y + 1) + "M";
    String pasted = oneOf(random, NAMES);
    Sample<Event> one =
        oneOf(
            random,
            List.of(
                new Sample<>("😀", new Event.Key("😀")),
                new Sample<>("\003", new Event.Key("Ctrl-C")),
                new Sample<>("\177", new Event.Key("Backspace")),
                new Sample<>("\033[A", new Event.Key("Up")),
                new Sample<>("\033[1;5C", new Event.Key("Right")),
                new Sample<>("\033OP", new Event.Key("F1")),
                new Sample<>("\033[5~", new Event.Key("PgUp")),
                new Sample<>("\033[<0;" + place, new Event.Mouse(Event.Action.CLICK, x, y)),
                new Sample<>("\033[<64;" + place, new Event.Mouse(Event.Action.WHEEL_UP, x, y)),
                new Sample<>(
                    "\033[200~" + pasted + "\r\033[201~", new Event.Paste(pasted + "\n"))));
    return random.nextBoolean()
        ? new Sample<>(one.text(), List.of(one.value()))
        : new Sample<>(one.text() + "q", List.of(one.value(), new Event.Key("q")));
  }

  @Test
  void patches() {
    String notes = rows("", 0, 12);
    Folder crate = Fixable.in(temp).write("notes.txt", notes);
    Planner.Request request =
        new Planner.Request(
            List.of("len_zero"), Optional.empty(), List.of(temp.resolve("a.diff")), 1);
    Assessor assessor =
        new Assessor(
            Project.locate(List.of(crate.path())), Optional.empty(), FactsReader.uncached());

    new Fuzzer<>(
            text -> {
              crate.write("../a.diff", text);
              List<Candidate> candidates =
                  Planner.plan(assessor, request, new Runner(Map.of(), new Cancellation()))
                      .plan()
                      .candidates();
              Fix fix = candidates.getFirst().fixes().getFirst();
              return fix.file().value().equals("notes.txt")
                  ? Edit.apply(notes, fix.edits())
                  : fix.file().value();
            },
            FuzzTest::patch)
        .readsValid(30)
        .sortsMutated(
            200,
            Map.of(ACCEPTED, 15, "bad_patch", 55, "outside_root", 0),
            "--- a/src/other.rs\n+++ b/src/other.rs\n@@ -1,3 +1,3 @@\n pub fn copy(rows: &[u8]) -> Vec<u8> {\n-    rows.iter().cloned().collect()\n+    rows.to_vec()\n }\n\\ No newline at end of file\n",
            "--- /dev/null\n+++ \"b/src/\\@.rs\"\n@@ -0,0 +1 @@\n+fn a() {}\n",
            "diff --git a/src/other.rs b/src/b.rs\nrename from src/other.rs\nrename to src/b.rs\n--- /dev/null\n+++ \"b/src/\\303\\251.rs\"\n@@ -0,0 +1 @@\n+fn a() {}\n");
  }

  /** Replaces some of the twelve rows, under a header whose numbers are wrong or missing. */
  private static Sample<String> patch(Random random) {
    int start = random.nextInt(1, 9);
    int end = start + random.nextInt(3);
    String added = oneOf(random, NAMES) + "\n";
    String header = oneOf(random, List.of("@@", "@@ -" + random.nextInt(20) + ",3 +1,3 @@"));
    String text =
        "--- a/notes.txt\n+++ b/notes.txt\n"
            + (header + "\n" + rows(" ", start - 1, start))
            + (rows("-", start, end) + "+" + added + rows(" ", end, end + 1));
    return new Sample<>(
        random.nextBoolean() ? text : text.replace("\n", "\r\n"),
        rows("", 0, start) + added + rows("", end, 12));
  }

  private static String rows(String sign, int from, int to) {
    return IntStream.range(from, to).mapToObj(row -> sign + "row " + row + "\n").collect(joining());
  }

  @Test
  void ruleFiles() {
    Folder folder =
        new Folder(temp)
            .write(
                "lints/mine/tests/names.rs",
                NAMES.stream().map(name -> "fn " + name + "() {}\n").collect(joining()));

    new Fuzzer<>(text -> firstFinding(folder.write("lints/mine/rule.toml", text)), FuzzTest::rule)
        .readsValid(20)
        .sortsMutated(
            300,
            Map.of(ACCEPTED, 5, "bad TOML", 50, "bad query", 10, "bad field", 1),
            new Folder(Folder.CHECKOUT).read("fixtures/packs/house_rules/float_money.toml"));
  }

  /** A pack reports a bad rule as a warning, which has no code, so its words tell the kind. */
  private static String firstFinding(Folder folder) {
    Pack pack = Packs.in(List.of(folder.path().resolve("lints")), folder.path()).all().getFirst();
    if (!pack.problems().isEmpty()) {
      String problem = pack.problems().getFirst().message();
      String kind = problem.contains("query") ? "bad query" : "bad field";
      throw DrossException.input(
          problem.contains("not valid TOML") ? "bad TOML" : kind, problem, "");
    }
    return Examples.check(pack, folder.path()).failures().stream()
        .map(unmarked -> unmarked.line() + " " + unmarked.message().replaceFirst(".*: ", ""))
        .findFirst()
        .orElseThrow();
  }

  private static Sample<String> rule(Random random) {
    int index = random.nextInt(NAMES.size());
    String text =
        """
        category = "%s"
        explanation = "A name that says nothing about what the function does."
        message = "rename ${name}"
        query = '((function_item name: (identifier) @name) @finding (#%s @name "${word}"))'

        [options]
        word = "%s"
        """
            .formatted(
                oneOf(random, List.of("style", "perf")),
                oneOf(random, List.of("eq?", "any-of?", "match?")),
                NAMES.get(index));
    return new Sample<>(text, (index + 1) + " rename " + NAMES.get(index));
  }
}
