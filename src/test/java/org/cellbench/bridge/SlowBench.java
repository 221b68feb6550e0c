package org.cellbench.bridge;

import java.time.Duration;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.cellbench.bridge.serial.EmulatedSc18im;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.virtual.isl94202.VirtualIsl94202;

/** An 8-cell ISL94202 at 3.3 V a cell, behind an SC18IM at 9600 baud, whose data can be moved. */
public final class SlowBench {
  /** 0.5 V, at 4.8 V for 4095 codes. */
  public static final int HALF_A_VOLT = 427;

  public static final int CELL_3 = 0x94;

  /** Changes the 44 bytes from 0x80 on their way out. The reads are counted from 1. */
  public interface Change {
    void apply(byte[] status, int read);
  }

  public final VirtualIsl94202 chip;
  public volatile Change change = (status, read) -> {};
  private final Clock clock;
  private final Rig rig;
  private int reads;

  public SlowBench(Clock clock, String options) {
    this.clock = clock;
    chip = VirtualIsl94202.open(Endpoint.parse("virtual:isl94202?volts=3.3" + options), clock);
    rig = EmulatedSc18im.rig(new Wire(this::transfer, clock), 9600, false);
  }

  public Adapter open() {
    return rig.reopen();
  }

  /** Moves a cell as a real swing does: CELMIN, CELMAX and CELLF follow it. */
  public static Change swingOfCell3(IntUnaryOperator codesAtRead) {
    return (status, read) -> {
      int codes = codesAtRead.applyAsInt(read);
      add(status, CELL_3, codes);
      var cells = IntStream.range(0, 8).map(n -> word(status, 0x90 + 2 * n)).summaryStatistics();
      add(status, 0x8A, cells.getMin() - word(status, 0x8A));
      add(status, 0x8C, cells.getMax() - word(status, 0x8C));
      status[1] |= (byte) (Math.abs(codes) >= HALF_A_VOLT ? 0x10 : 0);
    };
  }

  public static void add(byte[] status, int register, int codes) {
    int sum = word(status, register) + codes;
    status[register - 0x80] = (byte) sum;
    status[register - 0x7F] = (byte) (sum >> 8);
  }

  private static int word(byte[] status, int register) {
    return (status[register - 0x80] & 0xFF) | (status[register - 0x7F] & 0xFF) << 8;
  }

  private byte[] transfer(int address, byte[] write, int length) throws BusException {
    byte[] data = chip.i2c().transfer(address, write, length);
    if (length == 44 && write.length == 1 && write[0] == (byte) 0x80) {
      change.apply(data, ++reads);
    }
    // The emulated port takes no time: ten bits a byte, with eight bytes of framing.
    clock.sleep(Duration.ofSeconds(10L * (write.length + length + 8)).dividedBy(9600));
    return data;
  }
}
