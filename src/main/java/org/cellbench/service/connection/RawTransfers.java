package org.cellbench.service.connection;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.bus.BusException;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Raw transfers, as typed, behind the chip's guards. */
public final class RawTransfers {
  private static final int LONGEST = 256;
  private static final Pattern COMMAND = Pattern.compile("(?i)(w|write|r|read|s|send)\\s+(\\S.*)");

  /**
   * A write, or a write followed by a read.
   *
   * @param frame whether it is a daisy chain's whole frame, and not a register with its bytes
   */
  public record Request(Image write, int readLength, boolean frame) {
    public Request(Image write, int readLength) {
      this(write, readLength, false);
    }
  }

  /**
   * What happened.
   *
   * @param read empty if errors kept the transfer from being sent
   */
  public record Reply(List<Finding> findings, Optional<Image> read) {}

  private RawTransfers() {}

  /** Reads "write 84 01", "read 80 4" or "send 13 30 0F": bytes in hex, the count in decimal. */
  public static Request parse(String line) throws InputException {
    String usage =
        " Type \"read 80 4\" (register, then how many bytes) or \"write 84 01\" (register, then"
            + " bytes in hex). On a daisy chain, type \"send\" and a whole frame.";
    Matcher command = COMMAND.matcher(line.strip());
    if (!command.matches()) {
      throw new InputException("\"%.40s\" is not a transfer.".formatted(line.strip()) + usage);
    }
    String verb = command.group(1).toLowerCase(Locale.ROOT);
    if (verb.startsWith("s")) {
      byte[] frame = Numbers.parseBytes(command.group(2));
      if (frame.length > LONGEST) {
        throw new InputException("A frame has at most %s bytes.".formatted(LONGEST) + usage);
      }
      return new Request(Image.of(frame), 0, true);
    }
    if (verb.startsWith("w")) {
      byte[] bytes = Numbers.parseBytes(command.group(2));
      if (bytes.length < 2 || bytes.length > LONGEST) {
        throw new InputException(
            "A write has a register and 1 to %s bytes.".formatted(LONGEST - 1) + usage);
      }
      return new Request(Image.of(bytes), 0);
    }
    String[] words = command.group(2).split("[\\s,]+", -1);
    byte[] register = Numbers.parseBytes(words[0]);
    int count =
        words.length == 1 ? 1 : words[1].matches("\\d{1,3}") ? Integer.parseInt(words[1]) : 0;
    if (words.length > 2 || register.length != 1 || count < 1 || count > LONGEST) {
      throw new InputException(
          "A read has one register and a count from 1 to %s.".formatted(LONGEST) + usage);
    }
    return new Request(Image.of(register), count);
  }

  /** {@code force} overrides a finding, but never the guard on the calibration area. */
  public static Reply send(Connection connection, Request request, Board board, boolean force)
      throws BusException, InputException {
    boolean chained = connection.chip().mostDevices() > 1;
    if (request.frame() ? !chained : chained && request.readLength() > 0) {
      throw new InputException(
          chained
              ? "A daisy chain takes whole frames. Type \"send\" and the bytes, with their check"
                  + " bits, as a trace shows them."
              : "Only a daisy chain takes whole frames. Type \"read 80 4\" or \"write 84 01\".");
    }
    byte[] write = request.write().bytes();
    List<Finding> findings = connection.driver().reviewRaw(write, board);
    if (Finding.anyError(findings) && !force) {
      return new Reply(findings, Optional.empty());
    }
    return new Reply(
        findings, Optional.of(Image.of(connection.driver().raw(write, request.readLength()))));
  }
}
