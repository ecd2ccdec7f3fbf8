package dev.dross.skelebuild;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.lint.Secrets;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.AtomicFile;
import dev.dross.engine.store.FolderWatch;
import dev.dross.engine.store.ProcessLock;
import dev.dross.engine.store.StateFolder;
import dev.dross.skelebuild.items.Finder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One named document of a project. Commands and the screen both read and change it through here.
 */
public final class Skelebuild {
  public static final String DEFAULT = DocumentStore.DEFAULT;

  private final Project project;
  private final Map<String, String> environment;
  private final DocumentStore store;
  private final FactsReader reader;

  /**
   * What an edit came to.
   *
   * @param written empty if it changed nothing and asked for no build
   * @param warnings about the files replaced; the entries' own are in the rendering
   */
  public record Outcome(Document document, Optional<Rendering> written, List<String> warnings) {}

  public Skelebuild(Project project, String name, Map<String, String> environment) {
    this(project, name, environment, new FactsReader());
  }

  @Internal
  public Skelebuild(
      Project project, String name, Map<String, String> environment, FactsReader reader) {
    this.reader = reader;
    this.project = project;
    this.environment = environment;
    this.store = new DocumentStore(new StateFolder(project.root()), name);
  }

  public String name() {
    return store.name();
  }

  /** Calls {@code changed} whenever any process stores a document here. */
  public void watch(Runnable changed) {
    FolderWatch.start(project.root(), requireNonNull(store.file().getParent()), changed);
  }

  /** The document and the source as they are now, to look at. Edits to it go nowhere. */
  public Draft read() {
    return draft(store.load());
  }

  /**
   * Runs {@code edits} under the document's lock, then writes the output and stores the state. If
   * anything fails, neither changes.
   *
   * @param force whether to replace an output that skelebuild did not write, keeping a copy
   */
  public Outcome edit(boolean force, Consumer<Draft> edits) {
    return edit(force, false, edits);
  }

  /** As {@link #edit}; with {@code force}, a state that cannot be read is set aside first. */
  public Outcome restart(boolean force, Consumer<Draft> edits) {
    return edit(force, force, edits);
  }

  private Outcome edit(boolean force, boolean setAside, Consumer<Draft> edits) {
    try (ProcessLock _ = store.lock()) {
      List<String> warnings = new ArrayList<>();
      Draft draft = draft(load(setAside, warnings));
      draft.asOneStep(() -> edits.accept(draft));
      Document document = draft.document();
      if (!draft.wantsWriting()) {
        return new Outcome(document, Optional.empty(), warnings);
      }
      OutputFile output = draft.output();
      output.requireSafe();
      OutputFile.State state = output.state();
      if (state == OutputFile.State.FOREIGN && !force) {
        throw DrossException.input(
            "foreign_output",
            document.output()
                + " exists, and skelebuild did not write it for the document `"
                + name()
                + "`",
            "choose another file with --output FILE, or replace it with --force");
      }
      Rendering rendering = draft.render();
      if (state == OutputFile.State.FOREIGN || state == OutputFile.State.EDITED) {
        warnings.add(
            document.output()
                + (state == OutputFile.State.EDITED ? " was edited by hand" : " is replaced")
                + "; a copy is in "
                + RepoPath.of(project.root(), store.keep(output.path())));
      }
      // The output first: it is the write that can be refused, and it can be made again from the
      // state.
      AtomicFile.write(output.path(), rendering.markdown().getBytes(UTF_8));
      document =
          document.with(
              document.output(),
              document.maxTokens(),
              rendering.entries().stream().map(Rendering.Shown::entry).toList());
      store.save(document);
      warnings.addAll(draft.warnings());
      return new Outcome(document, Optional.of(rendering), warnings);
    }
  }

  private Document load(boolean setAside, List<String> warnings) {
    try {
      return store.load();
    } catch (DrossException e) {
      if (!setAside) {
        throw e;
      }
      warnings.add(
          e.getMessage()
              + "; a copy is in "
              + RepoPath.of(project.root(), store.keep(store.file())));
      return store.blank();
    }
  }

  private Draft draft(Document document) {
    return new Draft(
        name(),
        document,
        Place.of(project),
        new Finder(project, reader, environment),
        Secrets.maskingFor(environment));
  }
}
