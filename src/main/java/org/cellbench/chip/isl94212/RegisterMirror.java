package org.cellbench.chip.isl94212;

import java.util.List;
import org.cellbench.register.Field;
import org.cellbench.register.Image;

/** The host's copy of every device's registers. Only replies that passed every check get in. */
final class RegisterMirror {
  private final byte[][] registers = new byte[Isl94212.MOST_DEVICES][ImageLayout.SIZE];
  private final long[] errors = new long[Isl94212.MOST_DEVICES];
  private boolean alarm;

  /** Devices are given by stack address, from 1, here and wherever frames are made. */
  Image image(int device) {
    return Image.of(registers[device - 1]);
  }

  int get(int device, Field field) {
    return image(device).get(field);
  }

  boolean isSet(int device, Field flag) {
    return get(device, flag) != 0;
  }

  /** By its COMMS SELECT pins. */
  boolean isTop(int device) {
    return get(device, StatusRegisters.CSEL) == 1;
  }

  void put(Frame read, List<Integer> words) {
    byte[] bytes = registers[read.device() - 1];
    int offset = ImageLayout.offset(read.page(), read.lowest());
    for (int word : words) {
      bytes[offset++] = (byte) word;
      bytes[offset++] = (byte) (word >> 8);
    }
  }

  void set(int device, Field field, int code) {
    registers[device - 1] = image(device).with(field, code).bytes();
  }

  /** One that is no single device's counts for the first. */
  void countError(int device) {
    errors[device >= 1 && device <= errors.length ? device - 1 : 0]++;
  }

  long errors(int device) {
    return errors[device - 1];
  }

  /** A fault frame came. Such frames can collide, so every device's faults should be read. */
  void raiseAlarm() {
    alarm = true;
  }

  boolean alarmed() {
    return alarm;
  }

  boolean takeAlarm() {
    boolean raised = alarm;
    alarm = false;
    return raised;
  }
}
