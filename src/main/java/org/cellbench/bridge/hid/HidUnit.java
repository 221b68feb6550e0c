package org.cellbench.bridge.hid;

import org.cellbench.bridge.common.UsbUnits;

/**
 * A plugged-in HID adapter.
 *
 * @param place its HID path, or its I2C node if Linux's own driver has it
 */
public record HidUnit(String name, String serial, String place, boolean kernelDriver)
    implements UsbUnits.Unit {
  @Override
  public String description() {
    return kernelDriver ? name + " through the kernel's driver at " + place : name;
  }
}
