package org.cellbench.bridge.ftdi;

import java.util.Arrays;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.bus.PacedSpi;
import org.cellbench.bus.SpiBus;
import org.cellbench.bus.SpiFrame;

/** SPI with SCK on AD0, MOSI on AD1, MISO on AD2, chip select on AD3 and DATA READY on AD5. */
final class MpsseSpi implements SpiBus {
  private static final int SELECTED = 0x00;
  private static final int DESELECTED = 0x08;
  private static final int OUTPUTS = 0x0B;
  static final int DATA_READY = 0x20;
  private static final int BASE_HERTZ = 30_000_000;
  private static final int SLOWEST_HERTZ = 10_000;

  static final int EDGE_HOLD = 2;

  /** With the byte that marks its end, a batch's reply just fits the smallest part's FIFO. */
  static final int MOST_BATCH_BYTES = 1023;

  private final Mpsse engine;
  private final double byteMicros;

  private MpsseSpi(Mpsse engine, int divisor) {
    this.engine = engine;
    byteMicros = 8e6 * (divisor + 1) / BASE_HERTZ;
  }

  static MpsseSpi setUp(Mpsse engine, int hertz) throws BusException {
    if (hertz < SLOWEST_HERTZ) {
      throw new IllegalArgumentException("The SPI clock must be 10 kHz or more.");
    }
    int divisor = (BASE_HERTZ - 1) / hertz;
    engine.useBus(script -> script.clock(divisor, false), DESELECTED, OUTPUTS, DATA_READY);
    return new MpsseSpi(engine, divisor);
  }

  @Override
  public byte[] transfer(byte[] out) throws BusException {
    requireFits(out.length);
    if (out.length == 0) {
      return new byte[0];
    }
    MpsseScript script = engine.script();
    select(script).bytesOutAndIn(out);
    deselect(script, EDGE_HOLD);
    return engine.run(script);
  }

  /** A deselected target ignores the clock, which goes on running to time each delay. */
  @Override
  public byte[] batch(List<SpiFrame> frames) throws BusException {
    MpsseScript script = engine.script();
    for (SpiFrame frame : frames) {
      select(script.idleClocks((long) Math.ceil(frame.delayMicros() / byteMicros)));
      if (frame.out().length > 0) {
        script.bytesOut(frame.out());
      }
      if (frame.readLength() > 0) {
        script.bytesIn(frame.readLength());
      }
      deselect(script, EDGE_HOLD);
    }
    int length = script.replyLength();
    requireFits(length, MOST_BATCH_BYTES);
    return Arrays.copyOf(engine.run(script.readLowPort()), length);
  }

  /** The same pins, for a target that paces its replies. */
  PacedSpi paced() {
    return new MpssePacedSpi(engine, byteMicros);
  }

  static MpsseScript select(MpsseScript script) {
    return script.busPins(SELECTED, OUTPUTS, EDGE_HOLD);
  }

  static MpsseScript deselect(MpsseScript script, int hold) {
    return script.busPins(SELECTED, OUTPUTS, EDGE_HOLD).busPins(DESELECTED, OUTPUTS, hold);
  }

  private static void requireFits(int length) throws BusException {
    requireFits(length, Mpsse.MAX_REPLY);
  }

  private static void requireFits(int length, int most) throws BusException {
    if (length > most) {
      throw new BusException(
          BusException.Kind.UNSUPPORTED,
          "This adapter moves at most " + most + " SPI bytes at once.",
          "Nothing was sent. Use fewer bytes.");
    }
  }
}
