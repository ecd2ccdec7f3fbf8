package dev.dross.engine.optimize.agent;

import dev.dross.engine.lint.Secrets;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What was found in an agent's source, for people to read. */
public record Survey(List<Found> prompts, List<Found> tools, List<Found> settings) {
  private static final Set<String> SETTERS =
      Set.of(
          "agent",
          "model",
          "completion_model",
          "temperature",
          "max_tokens",
          "top_p",
          "max_turns",
          "base_url");
  private static final Pattern SETTING =
      Pattern.compile("(?i)(^|_)(model|temperature|max_tokens|top_p)(_name|_id)?$");

  /** {@code value} is a prompt's text, a setting's expression, or nothing for a tool. */
  public record Found(String name, RepoPath file, int line, String value) {}

  public static Survey of(Agent agent) {
    Map<String, Found> tools = new LinkedHashMap<>();
    List<Found> settings = new ArrayList<>();
    agent
        .trees()
        .forEach(
            (module, tree) -> {
              for (int node = 0; node < tree.size(); node++) {
                Optional<Found> found = at(node, tree, module);
                if (found.isPresent() && found.get().name().equals("tool")) {
                  String tool =
                      found.get().value().replaceFirst("(?s)^(?:[a-z_]\\w*::)*(\\w+).*", "$1");
                  tools.putIfAbsent(
                      tool, new Found(tool, found.get().file(), found.get().line(), ""));
                } else {
                  found.ifPresent(settings::add);
                }
              }
            });
    return new Survey(
        agent.prompts().stream()
            .map(
                prompt ->
                    new Found(
                        prompt.name(), prompt.file(), prompt.line(), Secrets.masked(prompt.text())))
            .toList(),
        List.copyOf(tools.values()),
        settings.stream()
            .sorted(Comparator.comparing(Found::file).thenComparingInt(Found::line))
            .toList());
  }

  private static Optional<Found> at(int node, SyntaxTree tree, Decl module) {
    String name = "";
    int value = SyntaxTree.NONE;
    if (tree.kind(node) == Kind.CALL_EXPRESSION
        && tree.kind(tree.child(node, Role.FUNCTION)) == Kind.FIELD_EXPRESSION) {
      name = tree.name(tree.child(tree.child(node, Role.FUNCTION), Role.FIELD));
      value =
          name.equals("tool") || SETTERS.contains(name)
              ? tree.operand(tree.child(node, Role.ARGUMENTS))
              : value;
    } else if (tree.kind(node) == Kind.CONST_ITEM || tree.kind(node) == Kind.STATIC_ITEM) {
      name = tree.name(tree.child(node, Role.NAME));
      value = SETTING.matcher(name).find() ? tree.child(node, Role.VALUE) : value;
    } else if (tree.kind(node) == Kind.IMPL_ITEM
        && tree.child(node, Role.TRAIT) != SyntaxTree.NONE
        && tree.text(tree.child(node, Role.TRAIT)).matches("(.*::)?Tool")) {
      name = "tool";
      value = tree.child(node, Role.TYPE);
    } else if (tree.kind(node) == Kind.STRING_LITERAL
        && tree.next(node) != SyntaxTree.NONE
        && tree.is(tree.next(node), ":")) {
      // A key in `json!`.
      name = tree.text(node).replace("\"", "");
      value = SETTING.matcher(name).find() ? tree.next(tree.next(node)) : value;
    }
    return value == SyntaxTree.NONE || module.innermost(tree.span(node)).isTest()
        ? Optional.empty()
        : Optional.of(
            new Found(
                name.equals("agent") ? "model" : name,
                module.file().path(),
                tree.line(value),
                Secrets.masked(tree.text(value))));
  }
}
