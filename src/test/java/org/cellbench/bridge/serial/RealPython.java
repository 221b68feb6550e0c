package org.cellbench.bridge.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import org.cellbench.bridge.Wire;
import org.cellbench.bus.BusException;

/**
 * The Unix port of MicroPython, which the environment variable MICROPYTHON names. Its pins and its
 * SoftI2C reach the wire. All boards share one process, which ends when its input closes.
 */
public final class RealPython implements EmulatedBoard.Python {
  private static final String PROGRAM = System.getenv().getOrDefault("MICROPYTHON", "");
  private static final String BOARD = "src/test/resources/org/cellbench/bridge/serial/board.py";
  private static final HexFormat HEX = HexFormat.of();
  private static Process process;
  private static RealPython owner;

  private final Wire wire;
  private String script = "";
  private String code = "";
  private BusException unplugged;

  /** The data of a read that follows a write, until a stop. */
  private byte[] unread;

  /** A chip holds SDA until it has had this many clocks. */
  int clocksOwed;

  public RealPython(Wire wire) {
    this.wire = wire;
  }

  public static boolean isNamed() {
    return !PROGRAM.isEmpty();
  }

  @Override
  public void reset() {
    script = "";
  }

  @Override
  public String run(String next) throws BusException {
    synchronized (RealPython.class) {
      try {
        if (process == null) {
          process = new ProcessBuilder(PROGRAM, BOARD).redirectErrorStream(true).start();
        }
        if (owner != this || script.isEmpty()) {
          owner = this;
          tell("reset");
          execute(script);
        }
        script = script.isEmpty() ? next : script;
        return execute(next);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private String execute(String text) throws IOException, BusException {
    code = text;
    unplugged = null;
    tell(HEX.formatHex(text.getBytes(ISO_8859_1)));
    while (true) {
      String[] words = process.inputReader(ISO_8859_1).readLine().split(" ");
      if (words[0].equals("done")) {
        if (unplugged != null) {
          throw unplugged;
        }
        assertThat(unread).as("the bus is left with no stop").isNull();
        return new String(HEX.parseHex(words[1]), ISO_8859_1);
      }
      try {
        tell(serve(words));
      } catch (BusException failure) {
        unplugged = failure;
        tell("errno5");
      }
    }
  }

  private String serve(String[] words) throws BusException {
    switch (words[0]) {
      case "level" -> {
        return (words[1].equals("4") ? wire.sdaLow || clocksOwed > 0 : wire.sclLow) ? "0" : "1";
      }
      case "write" -> {
        return write(Integer.parseInt(words[1]), HEX.parseHex(words[2]), words[3].equals("1"));
      }
      case "read" -> {
        return read(Integer.parseInt(words[1]), Integer.parseInt(words[2]));
      }
      case "drive" -> clocksOwed -= words[1].equals("5") && words[2].equals("0") ? 1 : 0;
      case "stop" -> unread = null;
      default -> throw new AssertionError(String.join(" ", words));
    }
    return "0";
  }

  private String write(int address, byte[] bytes, boolean stop) throws BusException {
    // A target takes a transfer whole, so the length of the read is taken from the request.
    Wire.Answer answer =
        wire.transfer(address, bytes, stop ? 0 : HexFormat.fromHexDigits(code, 7, 9));
    if (answer.ack == Wire.Ack.NO_ADDRESS) {
      return "errno19";
    }
    unread = stop ? null : answer.data;
    return String.valueOf(answer.ack == Wire.Ack.ALL ? bytes.length : bytes.length - 1);
  }

  private String read(int address, int count) throws BusException {
    byte[] data = unread;
    unread = null;
    if (data != null) {
      assertThat(data).hasSize(count);
      return HEX.formatHex(data);
    }
    Wire.Answer answer = wire.transfer(address, new byte[0], count);
    return answer.ack == Wire.Ack.ALL ? HEX.formatHex(answer.data) : "errno19";
  }

  private static void tell(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(ISO_8859_1));
    process.getOutputStream().flush();
  }
}
