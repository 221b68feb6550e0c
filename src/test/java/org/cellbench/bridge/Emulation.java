package org.cellbench.bridge;

import java.util.function.Function;
import org.cellbench.bus.Clock;
import org.cellbench.bus.I2cBus;

/** One kind of emulated adapter. */
public record Emulation(String name, Function<Wire, Rig> assembly) {
  /** The target signals a NACK by throwing; any other BusException unplugs the adapter. */
  public Rig open(I2cBus target, Clock clock) {
    return assembly.apply(new Wire(target, clock));
  }

  @Override
  public String toString() {
    return name;
  }
}
