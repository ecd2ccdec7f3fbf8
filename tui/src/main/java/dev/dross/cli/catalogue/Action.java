package dev.dross.cli.catalogue;

import dev.dross.cli.output.Output;

/** A command, once picocli has filled in its arguments. */
public interface Action {
  /** Runs it, and returns the exit code. */
  int run(Output output) throws InterruptedException;
}
