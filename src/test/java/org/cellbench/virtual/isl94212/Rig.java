package org.cellbench.virtual.isl94212;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.PacedSpi;
import org.cellbench.bus.VirtualClock;

/** A virtual ISL94212 or chain, spoken to in bytes. */
final class Rig {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

  final VirtualClock clock = new VirtualClock();
  final VirtualIsl94212 chip;
  final PacedSpi spi;

  Rig(String options) {
    chip = VirtualIsl94212.open(Endpoint.parse("virtual:isl94212?" + options), clock);
    spi = chip.pacedSpi(2_000_000);
  }

  static Rig identified(int devices, String options) throws BusException {
    Rig rig = new Rig("devices=" + devices + "&" + options);
    rig.ask("03 24 04");
    for (int place = 2; place <= devices; place++) {
      rig.ask(command(0, 3, 9, place));
    }
    rig.ask("03 27 FE");
    return rig;
  }

  /** A bit at a time, as the datasheet's shift register does it. */
  private static String sealed(int message, int bytes) {
    int register = 0;
    for (int bit = 8 * bytes - 5; bit >= 0; bit--) {
      register = register << 1 | (message >> bit & 1);
      register ^= register > 15 ? 0x13 : 0;
    }
    return HEX.formatHex(
        ByteBuffer.allocate(4).putInt(message << 4 | register).array(), 4 - bytes, 4);
  }

  static String command(int device, int page, int address, int suffix) {
    return sealed(device << 16 | page << 12 | address << 6 | suffix, 3);
  }

  static PacedSpi.Request request(String command, int replyLength, long pauseMicros) {
    return new PacedSpi.Request(
        HEX.parseHex(command),
        replyLength,
        Duration.ofMillis(110),
        Duration.ofNanos(1000 * pauseMicros));
  }

  /** Everything that comes back within 110 ms. */
  String ask(String command) throws BusException {
    return HEX.formatHex(spi.request(List.of(request(command, 60, 0))).get(0));
  }

  /** Sends it and waits for no reply. */
  void tell(String command, long micros) throws BusException {
    spi.request(List.of(request(command, 0, micros)));
  }

  String write(int device, int address, int data) throws BusException {
    return ask(sealed(device << 24 | 0xA << 20 | address << 14 | data, 4));
  }

  String unasked() throws BusException {
    return HEX.formatHex(spi.drain(Duration.ofMillis(110)));
  }

  /** On the stand-alone port. */
  String exchange(String bytes) throws BusException {
    return HEX.formatHex(spi.exchange(List.of(HEX.parseHex(bytes))).get(0));
  }

  void passMillis(long millis) {
    clock.sleep(Duration.ofMillis(millis));
  }
}
