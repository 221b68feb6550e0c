package org.cellbench.chip;

import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.units.Board;

/** The diagnostics of a chip's datasheet. */
public interface SelfTests {
  /**
   * Runs every test on every device that answers. Nothing is being balanced by this driver when it
   * is called. On every way out the settings are as they were, and the faults that the tests
   * themselves raised are cleared.
   *
   * @param progress hears each test's name, with the fraction of the whole run; once it is
   *     cancelled, the results so far are returned
   * @return one result for each test and device, each device's in the order of running
   */
  List<TestResult> run(Board board, Progress progress) throws BusException;
}
