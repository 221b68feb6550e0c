package org.cellbench.chip;

import java.util.List;
import org.cellbench.register.Context;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;

/**
 * One look at a chip, or at a chain of them.
 *
 * @param devices each one's whole map, nearest the host first
 * @param sample its readings, at time 0
 */
public record Readout(Board board, List<Image> devices, Sample sample) {
  public Readout {
    devices = List.copyOf(devices);
  }

  /** Devices count from 0 here. */
  public Context context(int device) {
    return new Context(board, devices.get(device));
  }

  /** The only device, or the one nearest the host. */
  public Image first() {
    return devices.get(0);
  }

  /** Refuses a device, counted from 0, that is not in this readout. */
  public void requireDevice(int device) throws InputException {
    if (device >= devices.size()) {
      throw new InputException(
          "Device %s does not answer: the last that does is device %s. `cellbench chain` shows why."
              .formatted(device + 1, devices.size()));
    }
  }
}
