package org.cellbench.bridge.ftdi;

import org.cellbench.bridge.common.SizedI2c;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.PacedSpi;
import org.cellbench.bus.Pins;
import org.jspecify.annotations.Nullable;

/** An open channel of an FTDI adapter. It serves I2C or SPI, whichever is asked for first. */
final class Ftdi implements Adapter {
  static final String NAME = "FTDI adapter";

  private final Pipe pipe;
  private final Model model;
  private final int khz;
  private final Mpsse engine;
  private @Nullable MpsseI2c i2c;
  private boolean servesSpi;

  private Ftdi(Pipe pipe, Model model, int khz, Mpsse engine) {
    this.pipe = pipe;
    this.model = model;
    this.khz = khz;
    this.engine = engine;
  }

  /** Takes over the pipe, and closes it on failure. */
  static Adapter open(Pipe pipe, Model model, Clock clock, int khz) throws BusException {
    Mpsse engine = new Mpsse(pipe, model, clock);
    try {
      engine.restart();
    } catch (BusException failure) {
      pipe.close();
      throw failure;
    }
    return new Ftdi(pipe, model, khz, engine);
  }

  @Override
  public String description() {
    return model + (servesSpi ? " on SPI" : khz == 400 ? " at 400 kHz" : " at 83 kHz");
  }

  @Override
  public I2cBus i2c() throws BusException {
    if (servesSpi) {
      throw pinsTaken();
    }
    if (i2c == null) {
      i2c = MpsseI2c.setUp(engine, model, khz);
    }
    i2c.prepare();
    return new SizedI2c(i2c, Mpsse.MAX_REPLY / 4, Mpsse.MAX_REPLY / 2);
  }

  @Override
  public PacedSpi pacedSpi(int hertz) throws BusException {
    return spi(hertz).paced();
  }

  @Override
  public MpsseSpi spi(int hertz) throws BusException {
    if (i2c != null) {
      throw pinsTaken();
    }
    servesSpi = true;
    return MpsseSpi.setUp(engine, hertz);
  }

  private static BusException pinsTaken() {
    return new BusException(
        BusException.Kind.UNSUPPORTED,
        "I2C and SPI share the FTDI adapter's pins, so it cannot serve both.",
        "Use a second adapter or channel.");
  }

  @Override
  public Pins pins() {
    return engine;
  }

  @Override
  public void close() {
    pipe.close();
  }
}
