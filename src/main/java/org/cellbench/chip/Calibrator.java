package org.cellbench.chip;

import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Parameter;

/** Cell readings that can be corrected with offsets kept in the profile. */
public interface Calibrator {
  /**
   * One fitted cell.
   *
   * @param volts the mean of several readings, with no offset added
   * @param offset what is added to its readings
   */
  record Cell(double volts, Parameter offset) {}

  /** Bottom first. Fails unless every cell gives a steady reading. */
  List<Cell> measure(Board board) throws BusException, InputException;
}
