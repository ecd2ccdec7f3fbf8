package dev.dross.engine.optimize.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.dross.engine.change.Fix;
import dev.dross.engine.change.text.Composer;
import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.lint.Secrets;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.syntax.SyntaxTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** An agent as its source is now. */
public final class Agent {
  private final WorkTree files;
  private final Workspace workspace;
  private final EntryPoint entry;
  private final SequencedMap<Decl, SyntaxTree> trees = new LinkedHashMap<>();
  private final List<Site> prompts;

  public Agent(Path root, Workspace workspace, EntryPoint entry) {
    this.files = new WorkTree(root);
    this.workspace = workspace;
    this.entry = entry;
    entry
        .modules(workspace)
        .forEach(
            module -> trees.put(module, SyntaxTree.parse(workspace.text(module.file().path()))));
    Set<String> passed =
        trees.keySet().stream()
            .flatMap(module -> Prompts.passedIn(textOf(workspace, module.file().path())))
            .collect(toSet());
    Set<String> places = new HashSet<>();
    this.prompts =
        trees.entrySet().stream()
            .flatMap(file -> new Prompts(file.getKey(), file.getValue(), passed, files).all())
            .filter(prompt -> places.add(prompt.file() + ":" + prompt.span().start()))
            .sorted(
                Comparator.comparing((Site prompt) -> prompt.form() == Site.Form.TEMPLATE)
                    .thenComparing(prompt -> -prompt.text().length()))
            .toList();
  }

  public Path root() {
    return files.root();
  }

  public EntryPoint entry() {
    return entry;
  }

  /** The folder of its package. */
  public RepoPath home() {
    return entry.function().crate().home();
  }

  /** The likeliest to be the system prompt comes first. */
  public List<Site> prompts() {
    return prompts;
  }

  public List<Site> echoes() {
    return trees.entrySet().stream()
        .flatMap(file -> Echoes.in(file.getKey(), file.getValue()))
        .toList();
  }

  public String text(RepoPath file) {
    return prompts.stream()
        .filter(prompt -> prompt.form() == Site.Form.FILE && prompt.file().equals(file))
        .map(Site::written)
        .findFirst()
        .orElseGet(
            () ->
                workspace.files().containsKey(file)
                    ? textOf(workspace, file)
                    : files.read(file).orElse(""));
  }

  /** What makes the source into this variant. */
  public List<Fix> fixes(Variant variant) {
    Map<RepoPath, List<Edit>> edits = new TreeMap<>();
    variant.texts().keySet().stream()
        .sorted(Comparator.comparingInt(site -> site.span().start()))
        .forEach(
            site ->
                edits
                    .computeIfAbsent(site.file(), _ -> new ArrayList<>())
                    .add(site.saying(variant.textAt(site), Edit.usesCrlf(text(site.file())))));
    return edits.entrySet().stream()
        .map(file -> new Fix(file.getKey(), file.getValue(), false))
        .toList();
  }

  public String diff(Variant variant) {
    return Secrets.masked(
        fixes(variant).stream()
            .map(
                fix ->
                    Composer.diff(
                        fix.file(),
                        Optional.of(text(fix.file())),
                        Optional.of(Edit.apply(text(fix.file()), fix.edits()))))
            .collect(joining()));
  }

  /** It changes with the agent's Rust files, its prompts and its manifest. */
  public String fingerprint() {
    String all =
        Stream.of(
                trees.keySet().stream().map(module -> module.file().path()),
                prompts.stream().map(Site::file),
                Stream.of(home().resolve(Manifest.FILE)))
            .flatMap(paths -> paths)
            .distinct()
            .map(this::text)
            .collect(joining("\0", entry.name(), ""));
    return ContentHash.of(all.getBytes(UTF_8));
  }

  SequencedMap<Decl, SyntaxTree> trees() {
    return trees;
  }

  static String textOf(Workspace workspace, RepoPath file) {
    return new String(workspace.text(file).bytes(), UTF_8);
  }
}
