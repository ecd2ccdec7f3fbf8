package dev.dross.cli;

/** A command, once picocli has filled in its arguments. */
interface Action {
  /** Runs it, and returns the exit code. */
  int run(Output output) throws InterruptedException;
}
