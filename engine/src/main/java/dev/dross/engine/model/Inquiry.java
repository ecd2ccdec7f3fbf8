package dev.dross.engine.model;

/** The {@link LinkTopics} that the resolving of one file has asked about. */
interface Inquiry {
  /** For results that are not kept. */
  Inquiry UNRECORDED = _ -> {};

  void asks(int topic);
}
