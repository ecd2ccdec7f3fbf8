package dev.dross.engine.change.gate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds out which places a build really compiles, since code behind a disabled {@code cfg} passes
 * whatever it says. Each place gets an {@code option_env!}, and rustc lists in its dependency files
 * the variables that it expanded.
 */
final class Probes {
  private final String prefix =
      "DROSS_PROBE_" + Long.toUnsignedString(new Random().nextLong(), 36) + "_";
  private final long start = System.currentTimeMillis();
  private final Map<RepoPath, SyntaxTree> trees = new HashMap<>();
  private final Map<RepoPath, List<Edit>> edits = new HashMap<>();
  private final List<String> owners = new ArrayList<>();

  /**
   * Marks every token in a span of a file's text as one that {@code owner} needs compiled; for an
   * empty span, the block around it.
   */
  void add(String owner, RepoPath file, String text, Span span) {
    SyntaxTree tree = trees.computeIfAbsent(file, _ -> SyntaxTree.parse(SourceText.of(text)));
    int around = tree.nodeAt(span.start());
    while (around != 0 && span.length() == 0 && tree.start(around) == span.start()) {
      around = tree.parent(around);
    }
    IntStream nodes =
        span.length() == 0
            ? IntStream.of(around)
            : IntStream.range(span.start(), span.end())
                .filter(at -> tree.source().at(at) > ' ')
                .map(tree::nodeAt)
                .distinct();
    for (Optional<Edit> place : nodes.mapToObj(node -> place(tree, node)).distinct().toList()) {
      String probe = "const _: () = { let _ = option_env!(\"" + prefix + owners.size() + "\"); }; ";
      owners.add(owner);
      place.ifPresent(
          found ->
              edits
                  .computeIfAbsent(file, _ -> new ArrayList<>())
                  .add(new Edit(found.span(), found.text() + probe)));
    }
  }

  /** The marked files. No line moves. */
  Map<RepoPath, Optional<String>> texts() {
    Map<RepoPath, Optional<String>> texts = new HashMap<>();
    edits.forEach(
        (file, probes) ->
            texts.put(
                file,
                Optional.of(
                    Edit.apply(
                        new String(requireNonNull(trees.get(file)).source().bytes(), UTF_8),
                        probes))));
    return texts;
  }

  /** The owners of any place that the build in {@code target} did not compile. */
  Set<String> missed(Path target) {
    Pattern mention = Pattern.compile("env-dep:" + prefix + "(\\d+)");
    Set<Integer> compiled = new HashSet<>();
    // A file system's clock may be coarse; an older file cannot have this run's prefix anyway.
    try (Stream<Path> files =
        Files.find(
            target,
            6,
            (file, attributes) ->
                file.toString().endsWith(".d")
                    && attributes.isRegularFile()
                    && attributes.lastModifiedTime().toMillis() > start - 60_000)) {
      for (Path file : files.toList()) {
        mention
            .matcher(Files.readString(file, ISO_8859_1))
            .results()
            .forEach(found -> compiled.add(Integer.valueOf(found.group(1))));
      }
    } catch (NoSuchFileException nothingWasBuilt) {
      return Set.copyOf(owners);
    } catch (IOException e) {
      throw DrossException.io("read the build's dependency files", e);
    }
    return IntStream.range(0, owners.size())
        .filter(probe -> !compiled.contains(probe))
        .mapToObj(owners::get)
        .collect(Collectors.toSet());
  }

  /**
   * Goes up to where an item may stand, taking along each {@code cfg} that it passes. Empty in a
   * macro that may drop the code unseen.
   */
  private static Optional<Edit> place(SyntaxTree tree, int start) {
    StringBuilder conditions = new StringBuilder();
    int node = start;
    while (node != 0) {
      int body =
          tree.kind(node) == Kind.FUNCTION_ITEM
              ? tree.child(node, Role.BODY)
              : holdsItems(tree, node) ? node : SyntaxTree.NONE;
      if (body != SyntaxTree.NONE) {
        return Optional.of(
            Edit.insert(
                afterInnerAttributes(tree, body, tree.start(body) + 1), conditions.toString()));
      }
      boolean hidesCfg =
          tree.kind(node) == Kind.TOKEN_TREE
              && tree.kind(tree.parent(node)) == Kind.MACRO_INVOCATION
              && tree.text(node).contains("#[cfg");
      if (tree.kind(node) == Kind.MACRO_ITEMS
          || tree.kind(node) == Kind.MACRO_DEFINITION
          || hidesCfg) {
        return Optional.empty();
      }
      if (tree.kind(node) == Kind.ATTRIBUTE_ITEM && tree.next(node) != SyntaxTree.NONE) {
        node = tree.next(node);
      } else {
        Attributes.conditions(tree, node)
            .forEach(condition -> conditions.append(condition.replace('\n', ' ')).append(' '));
        node = tree.parent(node);
      }
    }
    return Optional.of(Edit.insert(tree.source().length(), "\n" + conditions));
  }

  private static boolean holdsItems(SyntaxTree tree, int node) {
    int list = node;
    while (tree.kind(list) == Kind.MACRO_ITEMS
        || tree.kind(list) == Kind.MACRO_INVOCATION
        || tree.kind(list) == Kind.TOKEN_TREE
        || tree.kind(list) == Kind.EXPRESSION_STATEMENT) {
      list = tree.parent(list);
    }
    boolean takesItems =
        list == 0
            || tree.kind(list) == Kind.BLOCK
            || (tree.kind(list) == Kind.DECLARATION_LIST
                && tree.kind(tree.parent(list)) == Kind.MOD_ITEM);
    return takesItems && (list == node || tree.kind(node) == Kind.MACRO_ITEMS);
  }

  /** Inner attributes and docs must stay first, so the probe goes just before the first item. */
  private static int afterInnerAttributes(SyntaxTree tree, int body, int otherwise) {
    return tree.operands(body).stream()
        .filter(node -> tree.kind(node) != Kind.LABEL)
        .findFirst()
        .map(first -> Attributes.start(tree, first))
        .orElse(Math.max(otherwise, tree.end(body) - 1));
  }
}
