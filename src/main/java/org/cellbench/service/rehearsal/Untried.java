package org.cellbench.service.rehearsal;

import java.util.List;

/**
 * Protections that a log could not put to the test, so that their silence proves nothing.
 *
 * @param settings by their datasheet names
 * @param reason what the log lacks: "no current"
 */
public record Untried(List<String> settings, String reason) {
  /** "COC, DOC, DSC (no current)" */
  public String text() {
    return String.join(", ", settings) + " (" + reason + ")";
  }
}
