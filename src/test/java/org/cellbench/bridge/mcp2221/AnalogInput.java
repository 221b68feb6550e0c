package org.cellbench.bridge.mcp2221;

import java.time.Duration;
import java.util.function.DoubleSupplier;
import org.cellbench.bridge.Wire;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.Clock;
import org.cellbench.bus.I2cBus;

/** An emulated MCP2221 with a signal on GP1. */
public final class AnalogInput {
  private AnalogInput() {}

  /** The returned clock must be the driver's: GP1 follows the signal whenever it is waited on. */
  public static Wired wire(
      I2cBus target, Clock clock, int referenceMillivolts, DoubleSupplier gp1) {
    EmulatedMcp2221 device = new EmulatedMcp2221(new Wire(target, clock));
    Clock following =
        new Clock() {
          @Override
          public long nanos() {
            return clock.nanos();
          }

          @Override
          public void sleep(Duration duration) {
            clock.sleep(duration);
            device.applied[1] = gp1.getAsDouble();
          }
        };
    return new Wired(device.rig(100, referenceMillivolts).adapter(), following);
  }

  /** The adapter, and the clock to use with it. */
  public record Wired(Adapter adapter, Clock clock) {}
}
