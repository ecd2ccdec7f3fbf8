package dev.dross.engine.optimize.agent;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.Objects;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Guesses an input that an agent can read, from the types and keys in its source. */
public final class TrialInput {
  private static final String TEXT = "Hello";
  private static final Pattern KEY = Pattern.compile("(?:\\w\\[|\\.get\\()\"(\\w+)\"[\\])]");
  private static final Pattern PARSED =
      Pattern.compile(
          ":\\s*(\\w+)\\s*=\\s*(?:match )?serde_json::from_|serde_json::from_\\w+::<(?:_, )?(\\w+)>");

  private TrialInput() {}

  public static JsonNode of(Agent agent) {
    EntryPoint entry = agent.entry();
    String source = agent.text(entry.function().file().path());
    String type =
        switch (entry.kind()) {
          case RIG -> "str";
          case FUNCTION -> entry.parameters().getFirst();
          case BINARY ->
              PARSED
                  .matcher(source)
                  .results()
                  .map(match -> Objects.requireNonNullElse(match.group(1), match.group(2)))
                  .findFirst()
                  .orElse("Value");
        };
    if (!type.endsWith("Value")) {
      return valueOf(type, agent, 0);
    }
    ObjectNode object = JsonNodeFactory.instance.objectNode();
    KEY.matcher(source).results().forEach(key -> object.put(key.group(1), TEXT));
    return object.isEmpty() ? JsonNodeFactory.instance.stringNode(TEXT) : object;
  }

  private static JsonNode valueOf(String written, Agent agent, int depth) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    String type = written.replaceFirst("^&('\\w+ )?(mut )?", "").replaceFirst("^(\\w+::)+", "");
    if (type.startsWith("Option<") || depth > 3) {
      return nodes.nullNode();
    }
    if (type.matches("[iuf](\\d+|size)")) {
      return nodes.numberNode(1);
    }
    if (type.equals("bool")) {
      return nodes.booleanNode(false);
    }
    if (type.startsWith("Vec<") || type.startsWith("[")) {
      return nodes.arrayNode();
    }
    for (SyntaxTree tree : agent.trees().values()) {
      int struct = EntryPoint.itemNamed(type, Kind.STRUCT_ITEM, tree);
      int fields =
          struct == SyntaxTree.NONE ? struct : tree.child(struct, Kind.FIELD_DECLARATION_LIST);
      if (fields != SyntaxTree.NONE) {
        ObjectNode object = nodes.objectNode();
        tree.operands(fields).stream()
            .filter(field -> tree.child(field, Role.TYPE) != SyntaxTree.NONE)
            .forEach(
                field ->
                    object.set(
                        tree.name(tree.child(field, Role.NAME)),
                        valueOf(tree.text(tree.child(field, Role.TYPE)), agent, depth + 1)));
        return object;
      }
    }
    return type.contains("Map<") ? nodes.objectNode() : nodes.stringNode(TEXT);
  }
}
