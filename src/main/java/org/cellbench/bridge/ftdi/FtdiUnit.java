package org.cellbench.bridge.ftdi;

import org.cellbench.bridge.common.UsbUnits;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;

/** One channel of a plugged-in FTDI adapter. */
record FtdiUnit(Model model, String serial, String place, Opener opener) implements UsbUnits.Unit {
  interface Opener {
    Pipe open(Clock clock) throws BusException;
  }

  @Override
  public String description() {
    return model.name();
  }
}
