package org.cellbench.bridge.ftdi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.cellbench.bridge.Wire;
import org.cellbench.bus.BusException;

/**
 * Reads I2C off two pins. The target gets each transfer whole at its STOP, and what it drove is
 * then filled into the clocks that have passed; the engine cannot branch, so the host cannot tell.
 */
final class I2cDecoder {
  /** SDA during one clock. */
  static final class Bit {
    private boolean host;
    private boolean pushedHigh;
    private boolean target = true;

    boolean level() {
      return host && target;
    }

    private void answer(boolean high) {
      if (pushedHigh && !high) {
        throw new AssertionError("The host drives SDA high against the target.");
      }
      target = high;
    }
  }

  private final Wire wire;
  private final List<List<Bit>> messages = new ArrayList<>();
  private boolean scl = true;
  private boolean sda = true;
  private Bit latest = new Bit();

  /** A target that was cut off in mid-byte holds SDA low for this many more clocks. */
  int stuckClocks;

  /** The last transfer: S start, P stop, + ACK, - NACK. */
  String traffic = "";

  I2cDecoder(Wire wire) {
    this.wire = wire;
  }

  boolean sclLevel() {
    return scl && !wire.sclLow;
  }

  boolean sdaLevel() {
    return sda && !wire.sdaLow && stuckClocks == 0;
  }

  Bit latest() {
    return latest;
  }

  /** When both pins change at once, SDA is taken to move while SCL is low. */
  void drive(boolean newScl, boolean newSda, boolean pushedHigh) throws BusException {
    boolean blocked = wire.stuck() || stuckClocks > 0;
    if (scl && newScl && sda != newSda && !blocked) {
      if (newSda) {
        stop();
      } else {
        messages.add(new ArrayList<>());
      }
    }
    if (!scl && newScl) {
      latest = new Bit();
      latest.host = newSda && !wire.sdaLow;
      latest.pushedHigh = pushedHigh;
      stuckClocks = Math.max(0, stuckClocks - 1);
      if (!messages.isEmpty()) {
        messages.get(messages.size() - 1).add(latest);
      }
    }
    scl = newScl;
    sda = newSda;
  }

  private void stop() throws BusException {
    List<List<Bit>> transfer = List.copyOf(messages);
    messages.clear();
    // A START with nothing after it abandons whatever went before.
    if (transfer.isEmpty() || transfer.get(transfer.size() - 1).size() < 9) {
      return;
    }
    assertThat(transfer).hasSizeLessThanOrEqualTo(2);
    int address = value(transfer.get(0), 0) >> 1;
    byte[] write = {};
    int readLength = 0;
    for (List<Bit> message : transfer) {
      assertThat(value(message, 0) >> 1).isEqualTo(address);
      int count = message.size() / 9 - 1;
      if (isRead(message)) {
        readLength = count;
      } else {
        write = new byte[count];
        for (int i = 0; i < count; i++) {
          write[i] = (byte) value(message, 1 + i);
        }
      }
    }
    Wire.Answer answer = wire.transfer(address, write, readLength);
    transfer.forEach(message -> fillIn(message, answer));
    traffic = describe(transfer);
  }

  private static void fillIn(List<Bit> message, Wire.Answer answer) {
    message.get(8).answer(answer.ack == Wire.Ack.NO_ADDRESS);
    int count = message.size() / 9 - 1;
    for (int i = 1; i <= count; i++) {
      Bit ack = message.get(9 * i + 8);
      if (!isRead(message)) {
        ack.answer(answer.ack != Wire.Ack.ALL);
        continue;
      }
      for (int bit = 0; bit < 8; bit++) {
        message.get(9 * i + bit).answer((answer.data[i - 1] << bit & 0x80) != 0);
      }
      if (ack.host != (i == count)) {
        throw new AssertionError("The host must ACK every byte but the last.");
      }
    }
  }

  private static boolean isRead(List<Bit> message) {
    return message.get(7).host;
  }

  private static int value(List<Bit> message, int index) {
    int value = 0;
    for (Bit bit : message.subList(9 * index, 9 * index + 8)) {
      value = value << 1 | (bit.level() ? 1 : 0);
    }
    return value;
  }

  private static String describe(List<List<Bit>> transfer) {
    StringJoiner text = new StringJoiner(" ");
    for (List<Bit> message : transfer) {
      text.add("S");
      for (int i = 0; i < message.size() / 9; i++) {
        String hex = Integer.toHexString(0x100 | value(message, i)).substring(1);
        text.add(hex + (message.get(9 * i + 8).level() ? "-" : "+"));
      }
    }
    return text.add("P").toString();
  }
}
