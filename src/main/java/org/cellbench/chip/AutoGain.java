package org.cellbench.chip;

import java.util.OptionalInt;
import org.cellbench.bus.BusException;
import org.cellbench.units.InputException;

/** Keeps the current's amplifier in range at each poll. Closing the driver gives the gain back. */
public interface AutoGain {
  /** That of a connected chip, which must have one. */
  static AutoGain of(Chip chip, Driver driver) throws InputException {
    return driver
        .autoGain()
        .orElseThrow(
            () ->
                new InputException(
                    "The %s has no current gain to choose. Do without automatic gain."
                        .formatted(chip.title())));
  }

  /**
   * Changes nothing yet: it notes the gain to return to. At a sign of another host, which reads by
   * the same gain, it fails with {@code ANOTHER_HOST}.
   */
  void start() throws BusException;

  /** Puts the gain back as it was found. If that fails, it is still owed. */
  void stop() throws BusException;

  boolean running();

  /** Gives up the gain that is owed, for a new connection to the same chip to {@link #resume}. */
  OptionalInt handOver();

  void resume(int owed);
}
