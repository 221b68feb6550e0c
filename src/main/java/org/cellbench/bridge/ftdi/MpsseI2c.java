package org.cellbench.bridge.ftdi;

import java.util.Arrays;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bus.BusException;
import org.cellbench.bus.I2cBus;

/**
 * I2C with SCL on AD0, and SDA on AD1 (out) and AD2 (in). A transfer is one batch whose ACKs are
 * checked afterwards. It also samples the idle lines, since a low SDA would pass for ACKs.
 */
final class MpsseI2c implements I2cBus {
  private static final int SCL = 0x01;
  private static final int SDA = 0x02;
  private static final int SDA_IN = 0x04;
  private static final int BOTH = SCL | SDA;
  private static final int RECOVERY_CLOCKS = 9;

  private final Mpsse engine;
  private final boolean openDrain;
  private final int hold;
  private boolean busFree;

  private MpsseI2c(Mpsse engine, boolean openDrain, int hold) {
    this.engine = engine;
    this.openDrain = openDrain;
    this.hold = hold;
  }

  /** Standard mode runs at 83 kHz: the clock is high for a third of a period, and needs 4 us. */
  static MpsseI2c setUp(Mpsse engine, Model model, int khz) throws BusException {
    boolean fast = khz == 400;
    engine.useBus(
        script -> {
          script.clock(fast ? 49 : 239, true);
          if (model.openDrain) {
            script.openDrain(BOTH | SDA_IN);
          }
        },
        BOTH,
        0,
        0);
    return new MpsseI2c(engine, model.openDrain, fast ? 4 : 32);
  }

  /**
   * Frees a target that was cut off in mid-transfer. It clocks only while SDA is low and then sends
   * a START: nine blind clocks would write 0xFF to a target that was taking data.
   */
  void prepare() throws BusException {
    if (busFree) {
      return;
    }
    int lines = engine.run(engine.script().busPins(BOTH, 0, hold).readLowPort())[0];
    for (int i = 0; i < RECOVERY_CLOCKS && (lines & (SCL | SDA_IN)) == SCL; i++) {
      MpsseScript pulse = engine.script().busPins(SDA, SCL, hold).busPins(BOTH, 0, hold);
      lines = engine.run(pulse.readLowPort())[0];
    }
    requireIdle(lines);
    MpsseScript startAndStop = engine.script().busPins(SCL, SDA, hold).readLowPort();
    if ((engine.run(startAndStop.busPins(BOTH, 0, hold))[0] & SDA_IN) != 0) {
      throw new BusException(
          BusException.Kind.LINE_STUCK,
          "SDA stays high on AD2 while AD1 pulls it low.",
          "Join AD1 and AD2 (on some boards, set the I2C switch), and connect both to SDA.");
    }
    busFree = true;
  }

  @Override
  public byte[] transfer(int address, byte[] write, int readLength) throws BusException {
    prepare();
    busFree = false;
    byte[] reply = engine.run(script(address, write, readLength));
    requireIdle(reply[0]);
    requireIdle(reply[reply.length - 1]);
    busFree = true;
    int dataAt = reply.length - 1 - readLength;
    for (int i = 1; i < dataAt; i++) {
      if ((reply[i] & 1) != 0) {
        boolean dataByte = i > 1 && i <= 1 + write.length;
        throw dataByte ? BusException.dataNack(address) : BusException.addressNack(address);
      }
    }
    return Arrays.copyOfRange(reply, dataAt, dataAt + readLength);
  }

  /** Its reply: the lines, an ACK for each byte sent, the bytes read, the lines again. */
  private MpsseScript script(int address, byte[] write, int readLength) {
    MpsseScript script = engine.script().readLowPort();
    if (write.length > 0) {
      start(script);
      send(script, address << 1);
      for (byte value : write) {
        send(script, value);
      }
    }
    if (readLength > 0) {
      if (write.length > 0) {
        script.busPins(SDA, BOTH, hold);
      }
      start(script);
      send(script, address << 1 | 1);
      for (int left = readLength; left > 0; left--) {
        receive(script, left == 1);
      }
    }
    script.busPins(0, BOTH, hold).busPins(SCL, BOTH, hold).busPins(BOTH, BOTH, 1);
    return script.busPins(BOTH, 0, hold).readLowPort();
  }

  private void start(MpsseScript script) {
    script.busPins(BOTH, BOTH, hold).busPins(SCL, BOTH, hold).busPins(0, BOTH, hold);
  }

  private void send(MpsseScript script, int value) {
    takeSda(script);
    releaseSda(script.byteOut(value));
    script.bitIn();
  }

  private void receive(MpsseScript script, boolean last) {
    releaseSda(script);
    takeSda(script.byteIn());
    script.bitOut(last);
  }

  /** Without open drain, SDA is shared by switching AD1 between output and input. */
  private void takeSda(MpsseScript script) {
    if (!openDrain) {
      script.busPins(SDA, BOTH, 1);
    }
  }

  private void releaseSda(MpsseScript script) {
    script.busPins(SDA, openDrain ? BOTH : SCL, 1);
  }

  private static void requireIdle(int lines) throws BusException {
    if ((lines & (SCL | SDA_IN)) != (SCL | SDA_IN)) {
      throw Failures.lineLow((lines & SDA_IN) != 0, (lines & SCL) != 0);
    }
  }
}
