package org.cellbench.profile.format;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellbench.chip.Chip;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Intel HEX, as device programmers and firmware tools exchange it. */
final class IntelHex {
  private static final Pattern RECORD = Pattern.compile(":\\p{XDigit}{8}");
  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final int BYTES_PER_RECORD = 16;

  /** The count, two of address, the type and the checksum. */
  private static final int OVERHEAD = 5;

  private static final int DATA = 0;
  private static final int END = 1;
  private static final int SEGMENT = 2;
  private static final int START_SEGMENT = 3;
  private static final int LINEAR = 4;
  private static final int START_LINEAR = 5;

  private final SparseImage image;
  private long base;
  private boolean ended;

  private IntelHex(Chip chip) {
    image = new SparseImage(chip);
  }

  static boolean resembles(String text) {
    return NumberedLines.of(text).stream().anyMatch(line -> RECORD.matcher(line).lookingAt());
  }

  static SparseImage read(String text, Chip chip) throws InputException {
    IntelHex reader = new IntelHex(chip);
    NumberedLines.read(text, reader::line);
    if (!reader.ended) {
      throw new InputException(
          "the end record (:00000001FF) is missing, so the file may be cut short. Get a whole"
              + " copy.");
    }
    return reader.image;
  }

  /** The format lets other lines be comments. A record that lost its colon leaves a gap. */
  private void line(String line) throws InputException {
    if (!line.startsWith(":")) {
      return;
    }
    if (ended) {
      throw new InputException("a record follows the end record. Keep one file's records.");
    }
    byte[] record = checked(line.substring(1));
    ByteBuffer fields = ByteBuffer.wrap(record);
    int count = record.length - OVERHEAD;
    int type = record[3] & 0xFF;
    if (type == DATA) {
      for (int i = 0; i < count; i++) {
        image.put(base + fields.getChar(1) + i, record[4 + i] & 0xFF);
      }
    } else if (type == END) {
      ended = true;
    } else if ((type == SEGMENT || type == LINEAR) && count == 2) {
      base = (long) fields.getChar(4) << (type == SEGMENT ? 4 : 16);
    } else if (type != START_SEGMENT && type != START_LINEAR) {
      throw new InputException(
          "Intel HEX has no record of type %02X and %s. Export the file again."
              .formatted(type, Numbers.count(count, "byte")));
    }
  }

  private static byte[] checked(String digits) throws InputException {
    if (digits.length() % 2 != 0 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
      throw new InputException(
          "a record is pairs of hex digits, and this is not. Get a whole copy.");
    }
    byte[] record = HEX.parseHex(digits);
    if (record.length < OVERHEAD || record.length != OVERHEAD + (record[0] & 0xFF)) {
      throw new InputException("the record is not as long as it says. Get a whole copy.");
    }
    if (sum(record) != 0) {
      throw new InputException(
          "the record's checksum is wrong, so it was damaged or edited. Export the file again.");
    }
    return record;
  }

  static String write(Image image) {
    StringBuilder out = new StringBuilder();
    for (int address = 0; address < image.size(); address += BYTES_PER_RECORD) {
      int end = Math.min(image.size(), address + BYTES_PER_RECORD);
      out.append(record(DATA, address, image.bytes(address, end)));
    }
    return out.append(record(END, 0, new byte[0])).toString();
  }

  private static String record(int type, int address, byte[] data) {
    ByteBuffer record = ByteBuffer.allocate(OVERHEAD + data.length);
    record.put((byte) data.length).putShort((short) address).put((byte) type).put(data);
    record.put((byte) -sum(record.array()));
    return ":" + HEX.formatHex(record.array()) + "\r\n";
  }

  private static int sum(byte[] bytes) {
    return IntStream.range(0, bytes.length).map(i -> bytes[i]).sum() & 0xFF;
  }
}
