package org.cellbench.service.registers;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cellbench.register.Change;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;

/**
 * How a write ended.
 *
 * @param summary what happened, the state that the chip is in, and what to do next
 * @param backup the backup that brings back the state from before
 * @param eeprom the settings as last read from the EEPROM
 * @param writeSeconds how long the pages took
 */
public record WriteReport(
    Outcome outcome,
    String summary,
    List<Finding> findings,
    List<Change> changes,
    int pagesWritten,
    double writeSeconds,
    Optional<Path> backup,
    Optional<Image> eeprom) {
  /** The ways that a write ends. */
  public enum Outcome {
    DONE,
    NOTHING_TO_DO,
    /** A check found an error. */
    REFUSED,
    CANCELLED,
    FAILED;

    public boolean good() {
      return this == DONE || this == NOTHING_TO_DO;
    }
  }

  /** For a write that did not touch the EEPROM. */
  public static WriteReport of(
      Outcome outcome, String summary, List<Finding> findings, List<Change> changes) {
    return new WriteReport(
        outcome, summary, findings, changes, 0, 0, Optional.empty(), Optional.empty());
  }
}
