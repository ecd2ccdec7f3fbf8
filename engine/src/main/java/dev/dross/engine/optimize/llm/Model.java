package dev.dross.engine.optimize.llm;

/** A language model that answers one message. */
public interface Model {
  /** {@code problem} says why the text is not to be used; it is empty if the reply is whole. */
  record Reply(String text, String problem) {}

  /** Fails with exit code 3 if the model cannot be reached. */
  Reply ask(String instruction, String message);
}
