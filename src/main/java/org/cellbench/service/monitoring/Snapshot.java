package org.cellbench.service.monitoring;

import java.util.List;
import java.util.Optional;
import org.cellbench.chip.ChainSurvey;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Explanation;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.register.Image;
import org.cellbench.service.balancing.Balancing;

/**
 * One look at a chip.
 *
 * @param sample the readout's, with its time
 * @param events the flags that changed since the last look
 * @param recent the last few samples, this one included
 * @param chain empty for a chip that forms no daisy chain
 */
public record Snapshot(
    Chip chip,
    Readout readout,
    Sample sample,
    List<FlagEvent> events,
    List<Sample> recent,
    Optional<ChainSurvey> chain,
    Balancing.Status balancing) {
  public Explanation explain(Optional<Image> eeprom) {
    return chip.explain(readout, eeprom, recent);
  }
}
