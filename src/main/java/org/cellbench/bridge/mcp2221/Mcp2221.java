package org.cellbench.bridge.mcp2221;

import org.cellbench.bridge.common.SizedI2c;
import org.cellbench.bridge.hid.HidLink;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.Adc;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.Pins;

/** An open MCP2221 or MCP2221A. */
final class Mcp2221 implements Adapter {
  static final String NAME = "MCP2221";
  private static final int MAX_READ = 0xFFFF;

  private final HidLink link;
  private final int khz;
  private final Mcp2221I2c engine;
  private final Mcp2221Pins pins;

  private Mcp2221(HidLink link, int khz, Mcp2221I2c engine, Mcp2221Pins pins) {
    this.link = link;
    this.khz = khz;
    this.engine = engine;
    this.pins = pins;
  }

  /** Takes over the link, and closes it on failure. */
  static Adapter open(HidLink link, Clock clock, int khz, int referenceMillivolts)
      throws BusException {
    Commands commands = new Commands(link, clock);
    try {
      commands.resync();
    } catch (BusException failure) {
      link.close();
      throw failure;
    }
    return new Mcp2221(
        link,
        khz,
        new Mcp2221I2c(commands, clock, khz),
        new Mcp2221Pins(commands, clock, referenceMillivolts));
  }

  @Override
  public String description() {
    return NAME + " at " + khz + " kHz";
  }

  @Override
  public I2cBus i2c() throws BusException {
    engine.prepare();
    return new SizedI2c(engine, Mcp2221I2c.CHUNK, MAX_READ);
  }

  @Override
  public Pins pins() {
    return pins;
  }

  @Override
  public Adc adc() {
    return pins;
  }

  @Override
  public void close() {
    link.close();
  }
}
