package org.cellbench.service.monitoring;

import java.util.List;
import java.util.Optional;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Dumps;
import org.cellbench.chip.Explanation;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.profile.format.ProfileFiles.Opened;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;

/** What a chip was doing when a dump of its registers was taken. */
public record ExplainedDump(Sample sample, Explanation explanation) {
  public static ExplainedDump of(Opened dump, Board board) throws InputException {
    Chip chip = dump.profile().chip();
    if (chip.dumps().isEmpty()) {
      throw new InputException(
          "a dump of the %s cannot be explained. Connect the chip, with -c URI."
              .formatted(chip.title()));
    }
    if (dump.registers().isEmpty()) {
      throw new InputException(
          "it has settings, but not all the status registers that show what the chip was doing. Dump everything up to %s; `cellbench profile check` judges settings alone."
              .formatted(chip.map().register(chip.map().size() - 1).label()));
    }
    Dumps dumps = chip.dumps().get();
    Image registers = dump.registers().get();
    Readout readout = dumps.readout(board, registers);
    Explanation found = chip.explain(readout, Optional.empty(), List.of(readout.sample()));
    return new ExplainedDump(
        readout.sample(),
        new Explanation(
            found.topics(), Finding.merge(dumps.doubts(registers), found.observations())));
  }
}
