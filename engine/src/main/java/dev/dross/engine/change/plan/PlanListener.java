package dev.dross.engine.change.plan;

/** Told, from any thread, how far planning has come. */
public interface PlanListener {
  PlanListener NONE = new PlanListener() {};

  default void runningClippy() {}

  /** A build for structural candidates has started. */
  default void building(String what) {}

  default void weighed(int done, int total) {}
}
