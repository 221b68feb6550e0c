package org.cellbench.bridge.mcp2221;

import org.cellbench.bridge.common.UsbUnits;

/**
 * A plugged-in MCP2221.
 *
 * @param place its HID path, or its I2C node if Linux's own driver has it
 */
record Mcp2221Unit(String serial, String place, boolean kernelDriver) implements UsbUnits.Unit {
  @Override
  public String description() {
    return kernelDriver ? "MCP2221 through the kernel's driver at " + place : "MCP2221";
  }
}
