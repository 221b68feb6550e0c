package org.cellbench.bridge.linux;

import java.time.Duration;
import org.cellbench.bridge.common.Deadline;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.cellbench.bus.Clock;
import org.cellbench.bus.I2cBus;

/** What Linux's drivers for USB adapters need beyond an ordinary bus. */
final class KernelQuirks {
  private static final byte[] NOTHING = {};

  private KernelQuirks() {}

  /** hid_mcp2221 frees the adapter after a refused plain write, but not after a combined one. */
  static I2cBus mcp2221(I2cBus node) {
    return (address, write, readLength) -> apart(node, address, write, readLength);
  }

  static I2cBus cp2112(I2cBus node, Clock clock) {
    return new Cp2112Node(node, clock);
  }

  private static byte[] apart(I2cBus node, int address, byte[] write, int readLength)
      throws BusException {
    if (write.length == 0 || readLength == 0) {
      return node.transfer(address, write, readLength);
    }
    node.transfer(address, write, 0);
    return node.transfer(address, NOTHING, readLength);
  }

  /** hid_cp2112 reports a refused address, a busy bus and a silent adapter all as a time-out. */
  private static final class Cp2112Node implements I2cBus {
    /** The driver waits 50 ms for the adapter, less a tick. A sooner time-out is the bus's. */
    private static final Duration SILENCE = Duration.ofMillis(40);

    private static final int LONGEST_WRITE_BEFORE_READ = 16;

    private final I2cBus node;
    private final Clock clock;
    private boolean repeatedStart = true;
    private boolean guarded;

    Cp2112Node(I2cBus node, Clock clock) {
      this.node = node;
      this.clock = clock;
    }

    @Override
    public void guardNextWrite() {
      guarded = true;
    }

    @Override
    public byte[] transfer(int address, byte[] write, int readLength) throws BusException {
      boolean irrevocable = guarded;
      guarded = false;
      Deadline silence = new Deadline(clock, SILENCE);
      try {
        return send(address, write, readLength);
      } catch (BusException failure) {
        if (failure.kind() != Kind.TIMEOUT || silence.passed()) {
          throw failure;
        }
        // A refused address invites another try, and this write may have landed.
        throw irrevocable
            ? Failures.doubtfulWrite("CP2112")
            : new BusException(
                Kind.ADDRESS_NACK,
                "Nothing answers at I2C address 0x%02X, or SDA or SCL is held low."
                    .formatted(address),
                "Check the chip's power, the ground, SDA, SCL and their pull-ups.");
      }
    }

    private byte[] send(int address, byte[] write, int readLength) throws BusException {
      if (repeatedStart && write.length <= LONGEST_WRITE_BEFORE_READ) {
        try {
          return node.transfer(address, write, readLength);
        } catch (BusException failure) {
          if (failure.kind() != Kind.UNSUPPORTED) {
            throw failure;
          }
          // The chip's first version has none, and the driver has sent nothing.
          repeatedStart = false;
        }
      }
      return apart(node, address, write, readLength);
    }
  }
}
