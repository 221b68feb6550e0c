package org.cellbench.bridge;

import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.cellbench.bus.BusException;
import org.cellbench.bus.I2cBus;

/** A target at 0x28 whose register r starts as r + 0x80. It refuses writes to register 0x7F. */
public final class RegisterFile implements I2cBus {
  public static final int ADDRESS = 0x28;
  public static final int PROTECTED = 0x7F;

  /** Each transfer that reached it: the bytes written, then "+" and the count read. */
  public final List<String> seen = new CopyOnWriteArrayList<>();

  private final byte[] registers = initial(0, 256);
  private int pointer;

  public static byte[] initial(int first, int count) {
    byte[] values = new byte[count];
    for (int i = 0; i < count; i++) {
      values[i] = (byte) (first + i + 0x80);
    }
    return values;
  }

  @Override
  public synchronized byte[] transfer(int address, byte[] write, int readLength)
      throws BusException {
    if (address != ADDRESS) {
      throw BusException.addressNack(address);
    }
    seen.add(HexFormat.of().formatHex(write) + "+" + readLength);
    if (write.length > 0) {
      if (write[0] == PROTECTED) {
        throw BusException.dataNack(address);
      }
      pointer = write[0];
    }
    for (int i = 1; i < write.length; i++) {
      registers[pointer++ & 0xFF] = write[i];
    }
    byte[] data = new byte[readLength];
    for (int i = 0; i < readLength; i++) {
      data[i] = registers[pointer++ & 0xFF];
    }
    return data;
  }
}
