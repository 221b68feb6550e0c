package org.cellbench.bridge.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.cellbench.bridge.Rig;
import org.cellbench.bridge.Wire;
import org.cellbench.bridge.common.Bytes;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.I2cBus;

/**
 * An I2CDriver's command parser. The adapter reports each ACK before the host sends the next byte,
 * while a target here answers only for a whole transfer. So the emulation is told what the driver
 * was asked to do, runs that at the START, and fails the test if the bytes that follow differ.
 */
public final class EmulatedI2cDriver extends EmulatedPort {
  private byte[] command = {};
  int khz = 400;
  int pullUps = 0x24;

  private int address;
  private byte[] toWrite = {};
  private int toRead;
  private Wire.Answer answer;
  private int written;

  EmulatedI2cDriver(Wire wire) {
    super(wire, 1_000_000);
  }

  public static Rig rig(Wire wire) {
    return new EmulatedI2cDriver(wire).rig(100, false);
  }

  Rig rig(int khz, boolean pullUps) {
    return new Rig(wire, () -> new Announcing(I2cDriver.open(this, khz, pullUps)));
  }

  @Override
  void receive(byte[] bytes) throws BusException {
    for (int i = 0; i < bytes.length; i++) {
      command = Arrays.copyOf(command, command.length + 1);
      command[command.length - 1] = bytes[i];
      int code = command[0] & 0xFF;
      int arguments = code >= 0xC0 ? code - 0xBF : "seu".indexOf(code) >= 0 ? 1 : 0;
      if (command.length > arguments) {
        byte[] whole = command;
        command = new byte[0];
        assertThat(i).as("one command at a time").isEqualTo(bytes.length - 1);
        wire.reply(run(code, whole));
      }
    }
  }

  private byte[] run(int code, byte[] whole) throws BusException {
    if (code >= 0xC0) {
      return clockOut(Arrays.copyOfRange(whole, 1, whole.length));
    }
    if (code >= 0x80) {
      assertThat(code - 0x7F).as("bytes read").isEqualTo(answer.data.length);
      return answer.data;
    }
    switch (code) {
      case 's' -> {
        return start(whole[1] & 0xFF);
      }
      case 'e' -> {
        return Bytes.of(whole[1]);
      }
      case 'x' -> {
        answer = null;
        return Bytes.of(0x30 + (wire.sdaLow ? 0 : 2) + (wire.sclLow ? 0 : 1));
      }
      case 'p' -> {
        assertThat(answer.ack != Wire.Ack.ALL || written == toWrite.length).isTrue();
        answer = null;
        toWrite = new byte[0];
      }
      case 'u' -> pullUps = whole[1];
      case '1' -> khz = 100;
      case '4' -> khz = 400;
      case '@' -> {}
      default -> throw new AssertionError("Unexpected command " + code);
    }
    return new byte[0];
  }

  private byte[] start(int addressByte) throws BusException {
    if (wire.stuck()) {
      // The ACK bit is left over from the transfer before.
      return Bytes.of(0x33);
    }
    if (answer == null) {
      int readLength = Math.min(64, toRead);
      toRead -= readLength;
      written = 0;
      answer = wire.transfer(address, toWrite, readLength);
    }
    assertThat(addressByte).isEqualTo(address << 1 | (written == toWrite.length ? 1 : 0));
    return Bytes.of(answer.ack == Wire.Ack.NO_ADDRESS ? 0x30 : 0x31);
  }

  private byte[] clockOut(byte[] data) {
    for (byte value : data) {
      assertThat(value).as("byte written").isEqualTo(toWrite[written++]);
    }
    return Bytes.of(answer.ack == Wire.Ack.NO_DATA && written == 1 ? 0x30 : 0x31);
  }

  private final class Announcing implements Adapter {
    private final Adapter driver;

    Announcing(Adapter driver) {
      this.driver = driver;
    }

    @Override
    public String description() {
      return driver.description();
    }

    @Override
    public I2cBus i2c() throws BusException {
      I2cBus bus = driver.i2c();
      return (target, write, readLength) -> {
        address = target;
        toWrite = write.clone();
        toRead = write.length == 0 ? Math.max(1, readLength) : readLength;
        return bus.transfer(target, write, readLength);
      };
    }

    @Override
    public void close() {
      driver.close();
    }
  }
}
