package dev.dross.engine.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.facts.FileFacts;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.source.Warning;
import dev.dross.engine.syntax.SyntaxTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Function;

/** The facts of a tree's listed files, and of those that code turns out to name. */
final class KnownFiles {
  private final SourceTree tree;
  private final Function<RepoPath, FileFacts> reader;
  private final Map<RepoPath, FileFacts> facts;
  private final Map<RepoPath, FileFacts> excluded = new HashMap<>();
  private final Set<RepoPath> expressions = new HashSet<>();

  KnownFiles(
      SourceTree tree,
      NavigableMap<RepoPath, FileFacts> listed,
      Function<RepoPath, FileFacts> reader) {
    this.tree = tree;
    this.facts = new LinkedHashMap<>(listed);
    this.reader = reader;
  }

  /** Those that are not excluded, as far as they have been asked for. */
  List<RepoPath> paths() {
    return facts.keySet().stream().sorted().toList();
  }

  int itemCount() {
    return facts.values().stream().mapToInt(file -> file.items().size() + 1).sum();
  }

  boolean isListed(RepoPath file) {
    return facts.containsKey(file);
  }

  /** Whether there is such a file, which is read if it has not been. */
  boolean has(RepoPath file) {
    if (facts.containsKey(file) || excluded.containsKey(file)) {
      return true;
    }
    SourceTree.Unlisted found = tree.reach(file);
    if (found != SourceTree.Unlisted.NOTHING) {
      (found == SourceTree.Unlisted.FILE ? facts : excluded).put(file, reader.apply(file));
    }
    return found != SourceTree.Unlisted.NOTHING;
  }

  boolean isExcluded(RepoPath file) {
    return excluded.containsKey(file);
  }

  FileFacts get(RepoPath file) {
    return requireNonNull(facts.getOrDefault(file, excluded.get(file)));
  }

  /** Notes that a file is included where an expression stands. */
  void expectExpression(RepoPath file) {
    expressions.add(file);
  }

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    facts.forEach(
        (file, content) -> {
          if (!content.problems().isEmpty()
              && !(expressions.contains(file) && isExpression(file))) {
            content
                .problems()
                .forEach(
                    problem -> warnings.add(new Warning(file, problem.line(), problem.message())));
          }
        });
    return warnings;
  }

  private boolean isExpression(RepoPath file) {
    try {
      String text = new String(tree.read(file), UTF_8);
      return SyntaxTree.parse(SourceText.of(text + "\n;")).problems().isEmpty();
    } catch (IOException e) {
      return false;
    }
  }
}
