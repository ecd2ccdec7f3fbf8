package dev.dross.engine.facts.logic;

import java.util.List;

/**
 * A statement that switches a flag or an option on or off.
 *
 * @param place a variable and the fields below it, as in {@code self.session.open}
 * @param block tells apart the blocks of one file, so that changes made together can be seen
 */
public record FlagChange(List<String> place, To to, int block) {
  /**
   * {@code ON} is {@code true} or {@code Some}, and {@code OFF} is {@code false}, {@code None} or a
   * {@code take}.
   */
  public enum To {
    ON,
    OFF,
    OTHER
  }
}
