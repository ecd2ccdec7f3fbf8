package dev.dross.tui.screen;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.syntax.Highlights;
import dev.dross.engine.syntax.SyntaxTree;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The highlighted text of the files last looked at, read off the UI thread. */
public final class Sources {
  private static final int KEPT = 32;

  /** Most files are ready within this, and waiting for them avoids a blank frame. */
  private static final long PATIENCE_MILLIS = 40;

  private final Host host;
  private final SourceTree tree;
  private final LinkedHashMap<RepoPath, FutureTask<Highlights>> files =
      new LinkedHashMap<>(KEPT, 1, true);
  private final Map<RepoPath, Highlights> earlier = new HashMap<>();

  public Sources(Host host, SourceTree tree) {
    this.host = host;
    this.tree = tree;
  }

  /** Those of a later tree. The files that it has as they were are not parsed again. */
  @Internal
  public Sources renewed(SourceTree later) {
    Sources next = new Sources(host, later);
    files.forEach(
        (file, task) -> {
          if (task.state() == Future.State.SUCCESS) {
            next.earlier.put(file, task.resultNow());
          }
        });
    return next;
  }

  /** Starts on a file that the next key may ask for, once the present frame is out. */
  public void prefetch(RepoPath file) {
    if (files.get(file) == null) {
      host.post(
          () -> {
            var _ = task(file);
          });
    }
  }

  /** The file if it is ready; the screen is drawn again when it is. */
  public Optional<Highlights> get(RepoPath file) {
    long patience = files.containsKey(file) ? 0 : PATIENCE_MILLIS;
    try {
      return Optional.of(task(file).get(patience, TimeUnit.MILLISECONDS));
    } catch (TimeoutException | InterruptedException e) {
      return Optional.empty();
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }

  private FutureTask<Highlights> task(RepoPath file) {
    FutureTask<Highlights> task = files.computeIfAbsent(file, this::start);
    if (files.size() > KEPT) {
      files.pollFirstEntry();
    }
    return task;
  }

  private FutureTask<Highlights> start(RepoPath file) {
    Highlights before = earlier.remove(file);
    FutureTask<Highlights> task =
        new FutureTask<>(
            () -> {
              SourceText text = read(file);
              return before != null && Arrays.equals(before.source().bytes(), text.bytes())
                  ? before
                  : new Highlights(SyntaxTree.parse(text));
            });
    host.background(
        () -> {
          task.run();
          return file;
        },
        _ -> {});
    return task;
  }

  private SourceText read(RepoPath file) {
    try {
      return SourceText.of(tree.read(file));
    } catch (IOException e) {
      return SourceText.of("// cannot be read any more: " + DrossException.reason(e));
    }
  }
}
