package org.cellbench;

import org.cellbench.bus.Adapter;
import org.cellbench.bus.I2cBus;

/** An adapter that is nothing but its bus, and does not count as virtual. */
public record BareAdapter(I2cBus i2c) implements Adapter {
  @Override
  public String description() {
    return "a test bus";
  }

  @Override
  public void close() {}
}
