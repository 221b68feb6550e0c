package org.cellbench.bridge.serial;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.cellbench.bridge.Wire;
import org.cellbench.bus.BusException;

/** Answers as {@code i2c.py} should, for a computer that has no MicroPython. */
public final class ImitatedPython implements EmulatedBoard.Python {
  private static final HexFormat HEX = HexFormat.of();

  private final Wire wire;
  private boolean started;

  public ImitatedPython(Wire wire) {
    this.wire = wire;
  }

  @Override
  public void reset() {
    started = false;
  }

  @Override
  public String run(String code) throws BusException {
    if (code.contains("\nstart(4,5,100000)")) {
      started = true;
      return "<1.29.0 rp2>\r\n\4";
    }
    if (code.contains("\nstart(")) {
      return "\4Traceback (most recent call last):\r\nValueError: invalid pin\r\n";
    }
    if (!started) {
      return "\4NameError: name 't' isn't defined\r\n";
    }
    String sealed = code.substring(3, code.length() - 2);
    String request = sealed.substring(0, sealed.length() - 8);
    if (!seal(request).equals(sealed)) {
      return "\4";
    }
    return "<" + seal(request.substring(0, 2) + answer(HEX.parseHex(request))) + ">\r\n\4";
  }

  private String answer(byte[] request) throws BusException {
    if (wire.stuck()) {
      return "0" + (4 + (wire.sdaLow ? 0 : 1) + (wire.sclLow ? 0 : 2));
    }
    Wire.Answer answer =
        wire.transfer(
            request[1], Arrays.copyOfRange(request, 3, request.length), request[2] & 0xFF);
    return switch (answer.ack) {
      case ALL -> "00" + HEX.formatHex(answer.data);
      case NO_ADDRESS -> "01";
      case NO_DATA -> "02";
    };
  }

  private static String seal(String hex) {
    CRC32 crc = new CRC32();
    crc.update(HEX.parseHex(hex));
    return hex + HEX.toHexDigits((int) crc.getValue());
  }
}
