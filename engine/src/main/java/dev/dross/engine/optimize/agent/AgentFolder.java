package dev.dross.engine.optimize.agent;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.store.Folders;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.StateFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * {@code .dross/agents/NAME/}: an agent's registration, its inputs, and the records of its runs.
 */
public record AgentFolder(Path root, String name) {
  public static final String SPEC = "eval_spec.json";
  public static final String DATASET = "dataset.json";
  public static final String POLICIES = "policies.md";
  public static final String ACCEPTED = "accepted.json";
  public static final String RECEIPTS = "unfinished.jsonl";
  private static final String ALL = "agents";
  private static final String REGISTRATION = "agent.json";
  private static final Pattern NAME = Pattern.compile("\\w[\\w.-]{0,63}");

  public AgentFolder {
    if (!NAME.matcher(name).matches()) {
      throw DrossException.input(
          "usage",
          "`" + name + "` cannot be an agent's name",
          "use letters, digits, `-`, `_` and `.`");
    }
  }

  /** Every folder under this root, with a registration or without. */
  public static List<AgentFolder> all(Path root) {
    Path folder = new StateFolder(root).resolve(ALL);
    try {
      Set<String> names = Files.isDirectory(folder) ? Folders.names(folder) : Set.of();
      return names.stream()
          .filter(NAME.asMatchPredicate())
          .sorted()
          .map(name -> new AgentFolder(root, name))
          .toList();
    } catch (IOException e) {
      throw DrossException.io("list " + folder, e);
    }
  }

  public boolean isRegistered() {
    return Files.exists(resolve(REGISTRATION));
  }

  public Registration read() {
    requireRegistered();
    return Json.readVersioned(
        resolve(REGISTRATION),
        Registration.SCHEMA,
        Registration.class,
        "run: dross register " + name);
  }

  public void save(Registration registration) {
    write(REGISTRATION, Json.pretty(registration));
  }

  /** The dataset, the policy and the records stay, since they cannot be made again. */
  public void unregister() {
    requireRegistered();
    Stream.of(REGISTRATION, ACCEPTED, RECEIPTS).forEach(this::delete);
  }

  public Path resolve(String file) {
    return root.resolve(artifact(file));
  }

  /** A file's name from the root. */
  public String artifact(String file) {
    return String.join("/", StateFolder.NAME, ALL, name, file);
  }

  public void write(String file, String text) {
    new StateFolder(root).write(String.join("/", ALL, name, file), text);
  }

  public void delete(String file) {
    try {
      Files.deleteIfExists(resolve(file));
    } catch (IOException e) {
      throw DrossException.io("delete " + resolve(file), e);
    }
  }

  private void requireRegistered() {
    if (!isRegistered()) {
      List<String> names =
          all(root).stream().filter(AgentFolder::isRegistered).map(AgentFolder::name).toList();
      throw DrossException.input(
          "unknown_agent",
          "no agent is registered as `" + name + "` in " + root,
          names.isEmpty()
              ? "run: dross register " + name + " PATH"
              : "did you mean `"
                  + Words.nearest(name, names)
                  + "`? For the list, run: dross register --list");
    }
  }
}
