package org.cellbench.service.production;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.cellbench.chip.Reading;
import org.cellbench.service.programming.SerialNumber;
import org.cellbench.service.proving.Proof;

/**
 * What became of one board of a batch.
 *
 * @param serial the one that it carries; after a failure, the one that was spent on it
 * @param crc32 of the profile's image
 * @param cells bottom first; none if the board could not be read
 */
public record BoardResult(
    Instant time,
    boolean passed,
    Optional<SerialNumber> serial,
    String crc32,
    List<Reading> cells,
    String message,
    Optional<Proof> proof) {
  /** "pass" or "fail". */
  public String word() {
    return passed ? "pass" : "fail";
  }
}
