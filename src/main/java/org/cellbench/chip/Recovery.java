package org.cellbench.chip;

import java.util.List;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;

/** What a chip's registers tell of an interrupted run, and what is safe to put back into them. */
public interface Recovery {
  /** How surely a chip shows the work of a run. */
  enum Marks {
    NONE,
    /** The run could have left it so, and so could a person. */
    LIKELY,
    CERTAIN
  }

  /**
   * The marks in the registers.
   *
   * @param before the registers as the run found them
   * @param whole the settings that the chip may run on when no run is under way
   */
  Marks marks(Image registers, Image before, List<Image> whole);

  /** Whether the controls are as a run holds them while it writes the EEPROM. */
  boolean abandoned(Image registers);

  /** The same registers, with the controls that let the chip protect its pack again. */
  Image restarted(Image registers);

  /** What forbids going back to earlier settings: less than forbids new ones. */
  List<Finding> dangers(Context settings, Readout now);

  /** The settings, less whatever would blow a fuse or power the chip down on this pack now. */
  Image harmless(Context settings, Readout now);
}
