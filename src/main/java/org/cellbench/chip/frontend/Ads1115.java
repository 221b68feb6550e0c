package org.cellbench.chip.frontend;

import java.nio.ByteBuffer;
import java.time.Duration;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.I2cBus;
import org.cellbench.chip.Reading;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/**
 * An ADS1115 on the chip's bus, in single shots: a continuous one could straddle a change of AO.
 */
record Ads1115(I2cBus bus, Clock clock, int address, int input) implements Converter {
  static final int CONFIG = 1;

  private static final int RESULT = 0;
  private static final int FIRST_ADDRESS = 0x48;
  private static final int LAST_ADDRESS = 0x4B;

  /** Start; AIN0 against ground; ±4.096 V; single shot; 860 a second; no comparator. */
  private static final int START = 0xC3E3;

  private static final double RANGE_VOLTS = 4.096;
  private static final Duration CONVERSION = Duration.ofNanos(1_300_000);
  private static final int MOST_POLLS = 5;

  static boolean canBeAt(int address) {
    return address >= FIRST_ADDRESS && address <= LAST_ADDRESS;
  }

  static int address(String text) throws InputException {
    for (int address = FIRST_ADDRESS; address <= LAST_ADDRESS; address++) {
      if (Numbers.hex(address).equalsIgnoreCase(text)) {
        return address;
      }
    }
    throw new InputException(
        "An ADS1115 cannot be at adc-address=%.40s. Give 0x48, 0x49, 0x4A or 0x4B."
            .formatted(text));
  }

  static Reading reading(short code) {
    return code == Short.MAX_VALUE
        ? Reading.none(Reading.Quality.OVER_RANGE)
        : Reading.of(code * RANGE_VOLTS / 32768);
  }

  @Override
  public Reading convert() throws BusException {
    int config = START | input << 12;
    transfer(new byte[] {CONFIG, (byte) (config >> 8), (byte) config}, 0);
    for (int polls = 0; polls < MOST_POLLS; polls++) {
      clock.sleep(CONVERSION);
      // The same word comes back only when it is done, and on the range that was asked for.
      if (word(CONFIG) == (short) config) {
        return reading(word(RESULT));
      }
    }
    throw new BusException(
        BusException.Kind.BAD_REPLY,
        "The device at %s does not convert as an ADS1115 would.".formatted(Numbers.hex(address)),
        "Check that it is one, and check its supply.");
  }

  @Override
  public double fullScaleVolts() {
    return RANGE_VOLTS;
  }

  private short word(int register) throws BusException {
    return ByteBuffer.wrap(transfer(new byte[] {(byte) register}, 2)).getShort();
  }

  private byte[] transfer(byte[] write, int readLength) throws BusException {
    try {
      return bus.transfer(address, write, readLength);
    } catch (BusException e) {
      if (e.kind() != BusException.Kind.ADDRESS_NACK) {
        throw e;
      }
      throw new BusException(
          e.kind(),
          "No ADS1115 answers at I2C address %s.".formatted(Numbers.hex(address)),
          "Check its supply and its ADDR pin (adc-address= gives another), or connect with"
              + " adc=none.",
          e);
    }
  }
}
