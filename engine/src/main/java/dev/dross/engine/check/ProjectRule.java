package dev.dross.engine.check;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.model.ConfirmedFinding;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.DecodedText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.text.TextContentRenderer;

/**
 * One item of a project's list of rules, and the findings on its subject. A person decides whether
 * they break it.
 *
 * @param lints those that its words or a lint's own name point to; none if it cannot be checked
 */
public record ProjectRule(String text, boolean checked, List<String> lints, List<Row> findings) {
  private static final Map<String, String> SUBJECTS =
      Map.ofEntries(
          Map.entry("unsafe_code", "unsafe"),
          Map.entry(
              "process_execution",
              "shells?|sub-?process(es)?|(spawn|start|run|execut|launch)\\w* (\\w+ ){0,2}(process(es)?|commands?|programs?)|process (execution|spawning)|Command::new|std::process"),
          Map.entry("shell_injection", "shells?|command injection"),
          Map.entry(
              "secret_literal",
              "secrets?|passwords?|credentials?|(api|private|access) keys?|(access|auth|api|hard-?coded) tokens?"),
          Map.entry(
              "environment_access",
              "environment variables?|the environment|env vars?|std::env|env::var"),
          Map.entry(
              "filesystem_access",
              "file ?systems?|(read|writ|delet|open)\\w* (\\w+ )?(files|disk)|std::fs|file (access|i/?o)"),
          Map.entry("http_client", "https?(?! servers?|://)|network\\w*|outbound"),
          Map.entry("http_server", "https?(?! (clients?|requests?)|://)|network\\w*|listen\\w*"),
          Map.entry("tls_unverified", "tls|ssl|certificates?"),
          Map.entry("agent_boundary", "mcp|a2a|agent-to-agent|tool calls?"),
          Map.entry("unwrap_used", "unwrap\\w*"),
          Map.entry("panic", "panic\\w*"),
          Map.entry("dbg_macro", "dbg"));

  /** The outermost list items of a Markdown file, each with the items below it. */
  @Internal
  public static List<String> withSubitems(Path file) {
    List<String> rules = new ArrayList<>();
    for (String item : listedIn(file)) {
      boolean isBelow = item.startsWith(" ") && !rules.isEmpty();
      rules.add(
          isBelow ? rules.removeLast() + "\n" + item.replaceFirst("^ +", "$0- ") : item.strip());
    }
    return rules;
  }

  private static List<String> listedIn(Path file) {
    List<String> items =
        items(asMarkdown(DecodedText.readLimited(file, "project policy").withPlainLineEnds()));
    if (items.isEmpty()) {
      throw DrossException.input(
          "invalid_value",
          file + " has no Markdown list, so it has no rules",
          "write each rule as a list item, such as: - No unsafe code.");
    }
    return items;
  }

  static List<ProjectRule> check(Path file, Workspace workspace, Predicate<RepoPath> reported) {
    List<String> items = listedIn(file).stream().map(String::strip).toList();
    List<ConfirmedFinding> all = workspace.confirmedFindings(LevelTable.everything());
    return items.stream()
        .map(
            text -> {
              List<String> lints =
                  workspace.rules().all().stream()
                      .map(rule -> rule.about().name())
                      .filter(name -> isAbout(text, name))
                      .toList();
              return new ProjectRule(
                  text,
                  !lints.isEmpty(),
                  lints,
                  Row.quoting(
                      all.stream()
                          .filter(
                              confirmed ->
                                  lints.contains(confirmed.finding().rule())
                                      && reported.test(confirmed.file()))
                          .map(SettledFinding::of)
                          .toList(),
                      workspace));
            })
        .toList();
  }

  /** Text from a web page has spaces, bullets and hyphens that only look like Markdown's. */
  private static String asMarkdown(String pasted) {
    return pasted
        .replaceAll("[\\u200b-\\u200d\\u2060\\ufeff\\u00ad]", "")
        .replaceAll("\\p{Zs}", " ")
        .replaceAll("[\\u2028\\u2029\\u0085]", "\n")
        .replaceAll("[\\u2010\\u2011]", "-")
        .replaceAll("(?m)^([ \\t]*)[•◦▪‣⁃●○■·–—−][ \\t]*", "$1- ");
  }

  private static boolean isAbout(String text, String lint) {
    String name = Pattern.quote(lint.substring(lint.lastIndexOf(':') + 1));
    return Pattern.compile("(?i)\\b(" + name + "|" + SUBJECTS.getOrDefault(lint, name) + ")\\b")
        .matcher(text)
        .find();
  }

  /** Each is indented by its depth. */
  private static List<String> items(String markdown) {
    List<String> items = new ArrayList<>();
    Parser.builder()
        .build()
        .parse(markdown)
        .accept(
            new AbstractVisitor() {
              @Override
              public void visit(ListItem item) {
                Node first = item.getFirstChild();
                if (first instanceof Paragraph) {
                  first.accept(
                      new AbstractVisitor() {
                        @Override
                        public void visit(Code code) {
                          code.insertAfter(new Text("`" + code.getLiteral() + "`"));
                          code.unlink();
                        }
                      });
                  long depth =
                      Stream.iterate(item.getParent(), Objects::nonNull, Node::getParent)
                          .filter(ListItem.class::isInstance)
                          .count();
                  items.add(
                      "  ".repeat((int) depth)
                          + TextContentRenderer.builder()
                              .build()
                              .render(first)
                              .replaceAll("\\s+", " ")
                              .replaceFirst("^\\[[ xX]] ", "")
                              .strip());
                }
                visitChildren(item);
              }
            });
    return items;
  }
}
