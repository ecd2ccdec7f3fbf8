package dev.dross.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Threads whose stacks are deep enough for the deepest syntax tree that dross accepts. */
public final class Workers {
  private static final long STACK_BYTES = 256L << 20;

  private Workers() {}

  /**
   * Applies {@code job} to every input on up to {@code threads} threads. Results keep the inputs'
   * order, and the failure that is thrown is that of the first input to fail.
   */
  public static <T, R> List<R> map(List<T> inputs, int threads, Function<T, R> job) {
    List<FutureTask<R>> tasks =
        inputs.stream().map(input -> new FutureTask<>(() -> job.apply(input))).toList();
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          for (int at = next.getAndIncrement(); at < tasks.size(); at = next.getAndIncrement()) {
            FutureTask<R> task = tasks.get(at);
            task.run();
            if (task.state() != Future.State.SUCCESS) {
              next.set(tasks.size());
            }
          }
        };
    List<FutureTask<?>> workers = new ArrayList<>();
    while (workers.size() < Math.min(threads, tasks.size())) {
      workers.add(start("worker", Executors.callable(work)));
    }
    try {
      // Waiting for each result in turn would wake this thread as often.
      workers.forEach(Workers::await);
      return tasks.stream().map(Workers::await).toList();
    } finally {
      tasks.forEach(task -> task.cancel(true));
    }
  }

  /** A daemon thread, not yet started. */
  public static Thread thread(String name, Runnable task) {
    return Thread.ofPlatform()
        .name("dross-" + name)
        .daemon()
        .stackSize(STACK_BYTES)
        .unstarted(task);
  }

  /** Runs a task on a thread of its own. */
  public static <R> FutureTask<R> start(String name, Callable<R> task) {
    FutureTask<R> result = new FutureTask<>(task);
    thread(name, result).start();
    return result;
  }

  /** Waits for a task, and throws what it threw. */
  public static <R> R await(Future<R> result) {
    try {
      return result.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      if (e.getCause() instanceof Error failure) {
        throw failure;
      }
      throw new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }
}
