package org.cellbench.bridge.common;

import java.nio.ByteBuffer;
import java.util.Locale;
import org.cellbench.bus.BusException;
import org.cellbench.bus.I2cBus;

/**
 * Fits transfers to what an adapter can do at once. A long read goes on as plain reads, since
 * targets auto-increment. A long write is refused: in pieces it would mean something else.
 */
public final class SizedI2c implements I2cBus {
  private static final byte[] NOTHING = {};

  private final I2cBus raw;
  private final int maxWrite;
  private final int maxRead;

  public SizedI2c(I2cBus raw, int maxWrite, int maxRead) {
    this.raw = raw;
    this.maxWrite = maxWrite;
    this.maxRead = maxRead;
  }

  @Override
  public void guardNextWrite() {
    raw.guardNextWrite();
  }

  @Override
  public byte[] transfer(int address, byte[] write, int readLength) throws BusException {
    if (address < 0 || address > 0x7F || readLength < 0) {
      throw new IllegalArgumentException(
          "An I2C transfer needs an address from 0x00 to 0x7F and a length of 0 or more.");
    }
    if (write.length > maxWrite) {
      throw new BusException(
          BusException.Kind.UNSUPPORTED,
          String.format(Locale.ROOT, "This adapter writes at most %s bytes at once.", maxWrite),
          "Nothing was sent. Write fewer bytes.");
    }
    if (write.length == 0 && readLength == 0) {
      // An address alone hangs some adapters, so a probe reads a byte.
      raw.transfer(address, NOTHING, 1);
      return NOTHING;
    }
    ByteBuffer data = ByteBuffer.allocate(readLength);
    data.put(raw.transfer(address, write, Math.min(readLength, maxRead)));
    while (data.hasRemaining()) {
      data.put(raw.transfer(address, NOTHING, Math.min(data.remaining(), maxRead)));
    }
    return data.array();
  }
}
