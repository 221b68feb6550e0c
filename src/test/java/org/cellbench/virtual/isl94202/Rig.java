package org.cellbench.virtual.isl94202;

import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.VirtualClock;
import org.cellbench.virtual.Pack;

/** A host for tests. Its addresses, bits and scales are spelled out from the datasheet. */
final class Rig {
  private static final List<String> FLAGS =
      List.of(
          ("OVF OVLOF UVF UVLOF DOTF DUTF COTF CUTF IOTF COCF DOCF DSCF CELLF OWF - VEOC"
                  + " LD_PRSNT CH_PRSNT CHING DCHING ECC_USED ECC_FAIL INT_SCAN LVCHG"
                  + " CBOTF CBUTF CBOV CBUV IDLE DOZE SLEEP -")
              .split(" "));

  final VirtualClock clock = new VirtualClock();
  final VirtualIsl94202 chip;
  final Pack pack;

  Rig() {
    this("");
  }

  Rig(String options) {
    chip = VirtualIsl94202.open(Endpoint.parse("virtual:isl94202?" + options), clock);
    pack = chip.pack();
  }

  static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  static int cellCode(double volts) {
    return (int) Math.round(volts * 4095 / 4.8);
  }

  void waitMillis(double millis) {
    clock.sleep(Duration.ofNanos(Math.round(millis * 1e6)));
  }

  void waitSeconds(double seconds) {
    waitMillis(seconds * 1000);
  }

  byte[] read(int register, int length) throws BusException {
    return chip.i2c().transfer(0x28, new byte[] {(byte) register}, length);
  }

  int read(int register) throws BusException {
    return read(register, 1)[0] & 0xFF;
  }

  void write(int register, int... values) throws BusException {
    byte[] bytes = new byte[values.length + 1];
    bytes[0] = (byte) register;
    for (int i = 0; i < values.length; i++) {
      bytes[i + 1] = (byte) values[i];
    }
    chip.i2c().transfer(0x28, bytes, 0);
  }

  void writeWord(int register, int word) throws BusException {
    write(register, word & 0xFF, word >> 8);
  }

  /** One write, and the pause that the EEPROM needs after it. */
  void writeSlowly(int address, int value) throws BusException {
    write(address, value);
    waitMillis(30);
  }

  /** Programs one page by the book. */
  void program(int page, int... values) throws BusException {
    write(0x89, 1);
    writeSlowly(page, values[0]);
    for (int i = 0; i < 4; i++) {
      writeSlowly(page + i, values[i]);
    }
    write(0x89, 0);
  }

  /** Reads one page by the book. */
  byte[] readPage(int page) throws BusException {
    write(0x89, 1);
    read(page);
    byte[] bytes = new byte[4];
    for (int i = 0; i < 4; i++) {
      bytes[i] = (byte) read(page + i);
    }
    write(0x89, 0);
    return bytes;
  }

  /** Looks without a transfer. */
  int peek(int register) {
    return chip.registers()[register] & 0xFF;
  }

  int peekWord(int register) {
    return peek(register) | peek(register + 1) << 8;
  }

  /** The names of the status bits that are set, bar INT_SCAN. */
  Set<String> flags() {
    byte[] registers = chip.registers();
    return IntStream.range(0, 32)
        .filter(bit -> (registers[0x80 + bit / 8] >> (bit % 8) & 1) != 0)
        .mapToObj(FLAGS::get)
        .filter(name -> !name.equals("INT_SCAN"))
        .collect(toSet());
  }

  /** The FETs that are on, as the letters of "PCD". */
  String fets() {
    int bits = peek(0x86);
    return ((bits & 4) != 0 ? "P" : "")
        + ((bits & 2) != 0 ? "C" : "")
        + ((bits & 1) != 0 ? "D" : "");
  }

  boolean psd() {
    return (peek(0x86) & 0x08) != 0;
  }

  void setCells(double volts) {
    for (int cell = 0; cell < pack.cells(); cell++) {
      pack.setRestingVolts(cell, volts);
    }
  }
}
