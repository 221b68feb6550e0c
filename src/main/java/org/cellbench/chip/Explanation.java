package org.cellbench.chip;

import java.util.List;
import org.cellbench.register.Finding;

/**
 * Why the chip is doing what it does.
 *
 * @param observations what looks wrong with the board or the chip's state
 */
public record Explanation(List<Topic> topics, List<Finding> observations) {
  /**
   * One FET, or balancing, or the mode.
   *
   * @param held whether something is keeping it from its working state
   */
  public record Topic(String subject, String state, boolean held, List<Cause> causes) {}

  /**
   * One reason.
   *
   * @param flag the flag or setting behind it; empty when there is none
   * @param remedy what would clear it
   */
  public record Cause(String flag, String reason, String remedy) {
    public String text() {
      return (reason + " " + remedy).strip();
    }
  }
}
