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
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/**
 * The manual says what the program does. A block marked {@code sh} is run; one marked {@code shell}
 * needs a terminal or a server, and is only read.
 */
class DocsTest {
  private static final Folder CHECKOUT = new Folder(Folder.CHECKOUT);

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
  void itsCommandsFlagsAndLinksExist(String page) {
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
    Pattern.compile("]\\(([^)#]+)")
        .matcher(text)
        .results()
        .forEach(
            link ->
                assertThat(Folder.CHECKOUT.resolve(page).resolveSibling(link.group(1))).exists());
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

  private static String script(String page) {
    return Pattern.compile("(?s)```sh\n(.*?)```")
        .matcher(CHECKOUT.read(page))
        .results()
        .map(block -> block.group(1))
        .collect(joining());
  }
}
