package dev.dross.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.cli.catalogue.Commands;
import dev.dross.cli.output.Output;
import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.lint.Rules;
import dev.dross.engine.store.Folders;
import dev.dross.testing.Folder;
import dev.dross.testing.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/**
 * The manual says what the program does. A block marked {@code console} is run, and must print what
 * it shows. One marked {@code sh} is run, and must succeed. One marked {@code shell} needs a
 * terminal or a server, and is only read.
 */
class DocsTest {
  private static final Folder CHECKOUT = new Folder(Folder.CHECKOUT);
  private static final String LEFT_OUT = "…";
  private static final String SHOW_EXIT_CODE = "echo $?";

  /** With these, the commit ids in the manual are the same on every run. */
  private static final String FIXED_DATES =
      "export GIT_AUTHOR_DATE=2025-01-01T12:00:00Z GIT_COMMITTER_DATE=2025-01-01T12:00:00Z\n";

  /** A command of a {@code console} block, and the output shown under it. */
  private record Example(String command, String shown) {}

  static Stream<String> pages() throws IOException {
    return Stream.concat(
        Stream.of("README.md"),
        Folders.names(Folder.CHECKOUT.resolve("docs")).stream()
            .filter(name -> name.endsWith(".md"))
            .sorted()
            .map(name -> "docs/" + name));
  }

  static Stream<String> pagesWithScripts() throws IOException {
    return pages().filter(page -> !script(page).isEmpty());
  }

  static Stream<String> pagesWithExamples() throws IOException {
    return pages().filter(page -> !examples(page).isEmpty());
  }

  @ParameterizedTest
  @MethodSource("pagesWithExamples")
  void itsExamplesPrintWhatItShows(String page, @TempDir Path temp) {
    Folder ledger =
        page.equals("docs/optimize.md") ? Folder.fixture("triage", temp) : Folder.ledger(temp);
    run(ledger, "git init -qb main && git add -A && git commit -qm 'Start the ledger'").ok();
    List<Example> examples = examples(page);
    for (int at = 0; at < examples.size(); at++) {
      Example example = examples.get(at);
      if (example.command().equals(SHOW_EXIT_CODE)) {
        continue;
      }
      Result result = run(ledger, example.command());
      String printed = result.out() + result.err();
      assertThat(shows(example.shown(), printed))
          .as(
              "%s shows:%n$ %s%n%s%nbut it prints:%n%s",
              page, example.command(), example.shown(), printed)
          .isTrue();
      assertThat(result.code())
          .as("%s: the exit code of %s", page, example.command())
          .isEqualTo(exitCodeShown(examples.subList(at + 1, examples.size())));
    }
  }

  @Test
  void onlyALineOfDotsLeavesOutputOut() {
    String printed = "one\ntwo\nthree\n";
    assertThat(List.of(printed, "one\n…\n", "…\ntwo\n…\n", "…\nthree\n"))
        .allMatch(shown -> shows(shown, printed));
    assertThat(List.of("", "one\nthree\n", "one\ntwo\n", "on…\n…\n", "…\nree\n", printed + "…\n"))
        .noneMatch(shown -> shows(shown, printed));
  }

  @ParameterizedTest
  @MethodSource("pagesWithScripts")
  void itsScriptsRun(String page, @TempDir Path temp) {
    Folder ledger = Folder.ledger(temp);
    ledger
        .shell(
            """
        git init -qb main && git add -A && git commit -qm one
        echo '// two' >> src/lib.rs && git commit -qam two && echo '// three' >> src/lib.rs""")
        .ok();
    assertThat(ledger.shell("set -e\n" + script(page)).ok() + ledger.files().keySet())
        .doesNotContain("error:");
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsCommandsAndFlagsExist(String page) {
    String text = CHECKOUT.read(page);
    CommandLine tree = Commands.tree(new Output(Shell.ofProcess()));
    Pattern.compile("(?m)(?:^|`)dross ([a-z][a-z-]*)( [a-z-]+)?([^`#\n]*)")
        .matcher(text)
        .results()
        .filter(use -> use.group().startsWith("`") || script(page).contains(use.group()))
        .forEach(
            use -> {
              assertThat(tree.getSubcommands()).as(use.group()).containsKey(use.group(1));
              CommandLine command = tree.getSubcommands().get(use.group(1));
              CommandLine meant =
                  command
                      .getSubcommands()
                      .getOrDefault(String.valueOf(use.group(2)).strip(), command);
              assertThat(meant.getCommandSpec().optionsMap().keySet())
                  .as(use.group())
                  .containsAll(
                      Pattern.compile("(?<= )--[a-z-]+")
                          .matcher(use.group())
                          .results()
                          .map(MatchResult::group)
                          .toList());
            });
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsLinksLeadToAFileOrAHeading(String page) {
    Path from = Folder.CHECKOUT.resolve(page);
    Pattern links = Pattern.compile("]\\(([^)#]*)#?([^)]*)\\)");
    for (MatchResult link : links.matcher(CHECKOUT.read(page)).results().toList()) {
      Path file = link.group(1).isEmpty() ? from : from.resolveSibling(link.group(1));
      assertThat(file).exists();
      if (!link.group(2).isEmpty()) {
        assertThat(anchors(file)).as(link.group()).contains(link.group(2));
      }
    }
  }

  @Test
  void theTableOfLintsIsTheRulesOwn() {
    assertThat(CHECKOUT.read("docs/lint.md"))
        .contains(
            Arrays.stream(Category.values())
                .map(
                    category ->
                        ("| `"
                                + category.id()
                                + "` | "
                                + category.defaultLevel().id()
                                + " | "
                                + Rules.BUILT_IN.all().stream()
                                    .map(Rule::about)
                                    .filter(lint -> lint.category() == category)
                                    .map(lint -> "`" + lint.name() + "`")
                                    .sorted()
                                    .collect(joining(", "))
                                + " |\n")
                            .replace("  ", " "))
                .collect(joining()));
  }

  /** Runs dross in this process, which is quick, and any other command in a shell. */
  private static Result run(Folder folder, String command) {
    if (!command.startsWith("dross ")) {
      return folder.shell(FIXED_DATES + command);
    }
    String[] redirected = command.split(" > ", 2);
    // The shell splits the words, so that quotes mean what they would to a reader.
    String[] arguments =
        folder.shell("printf '%s\\n' " + redirected[0]).ok().lines().skip(1).toArray(String[]::new);
    Result result = folder.dross(arguments);
    if (redirected.length == 1) {
      return result;
    }
    folder.write(redirected[1], result.out());
    return new Result(result.code(), "", result.err());
  }

  /** Whether the texts are equal, given that a line of dots stands for one or more lines. */
  private static boolean shows(String shown, String printed) {
    String pattern =
        shown
            .lines()
            .map(line -> line.equals(LEFT_OUT) ? "(?s:.*?)\n" : Pattern.quote(line) + "\n")
            .collect(joining());
    return Pattern.matches(pattern, printed);
  }

  /** A command must succeed, unless the manual goes on to show its exit code. */
  private static int exitCodeShown(List<Example> following) {
    if (following.isEmpty() || !following.getFirst().command().equals(SHOW_EXIT_CODE)) {
      return 0;
    }
    return Integer.parseInt(following.getFirst().shown().strip());
  }

  private static List<Example> examples(String page) {
    return Pattern.compile("(?ms)^(`{3,})console\n(.*?)^\\1$")
        .matcher(CHECKOUT.read(page))
        .results()
        .flatMap(block -> Arrays.stream(block.group(2).split("(?m)^\\$ ", -1)).skip(1))
        .map(example -> example.split("\n", 2))
        .map(parts -> new Example(parts[0], parts[1]))
        .toList();
  }

  /** The names by which a link can point at the headings of a page. */
  private static List<String> anchors(Path page) {
    return Pattern.compile("(?m)^#+ (.*)")
        .matcher(CHECKOUT.read(page.toString()))
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static String script(String page) {
    return Pattern.compile("(?s)```sh\n(.*?)```")
        .matcher(CHECKOUT.read(page))
        .results()
        .map(block -> block.group(1))
        .collect(joining());
  }
}
