package org.cellbench.service;

import java.util.List;
import java.util.Optional;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Explanation;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.register.Image;

/**
 * One look at a chip.
 *
 * @param sample the readout's, with its time
 * @param events the flags that changed since the last look
 * @param recent the last few samples, this one included
 */
public record Snapshot(
    Chip chip, Readout readout, Sample sample, List<FlagEvent> events, List<Sample> recent) {
  public Explanation explain(Optional<Image> eeprom) {
    return chip.explain(readout, eeprom, recent);
  }
}
