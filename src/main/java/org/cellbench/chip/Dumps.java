package org.cellbench.chip;

import java.util.List;
import java.util.Optional;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Board;

/** How other programs print a chip's registers, and what such a print says with no chip at hand. */
public interface Dumps {
  /** The usual lengths of a run of bytes that starts with the settings and goes on. */
  List<Integer> lengths();

  /** The whole map, if this run of bytes from address 0 holds the status registers. */
  Optional<Image> registersIn(byte[] run);

  Readout readout(Board board, Image registers);

  /** Why the moment at which it was taken may make it mislead. */
  List<Finding> doubts(Image registers);
}
