package org.cellbench.profile.format;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellbench.chip.Chip;
import org.cellbench.register.Register;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** What i2cdump prints in byte mode, and any other rows of the form "10: 05 08 ...". */
final class I2cDump {
  private static final Pattern ROW = Pattern.compile("(?i)(?:0x)?([0-9a-f]{2,8}):([ \\t].*)?");

  /** After a prefix, or with no colon, an address is known by the bytes that follow it. */
  private static final Pattern LOOSE_ROW =
      Pattern.compile(
          "(?i)(?:(?:^|[\\s\\]>)\\[])(?:0x)?([0-9a-f]{2,8})\\]? ?[:|=]|(?:^|[\\]>):]"
              + " ++)(?:0x(?=[0-9a-f]{2,4} ++[0-9a-f]{2} )|(?=0[0-9a-f]{3}))([0-9a-f]{2,8}))((?:,?["
              + " \\t]++(?:0x)?(?:[0-9a-f]{2}|xx)\\b){4}.*)");

  private static final Pattern HEADER =
      Pattern.compile("(?i)0\\s++1\\s++2\\s++3\\s++4\\s.*\\sf\\b");
  private static final Pattern PAIRED = Pattern.compile("((?: \\p{XDigit}{4}){1,8})  (.*)");
  private static final Pattern WORD_HEADER = Pattern.compile("0,8\\s+1,9\\s");
  private static final Pattern CELL = Pattern.compile("(?i)[0-9a-f]{2}|xx|");
  private static final int COLUMNS = 16;
  private static final int CELL_WIDTH = 3;
  private static final int LONGEST_ROW = 300;

  private final ConsoleText console;
  private final List<Prints.Row> rows = new ArrayList<>();

  private boolean hasPane;

  private I2cDump(ConsoleText console) {
    this.console = console;
  }

  /** With {@code alone}, nothing else has been found, so a line that starts like a row is one. */
  static List<Prints.Row> take(ConsoleText console, boolean alone, Chip chip)
      throws InputException {
    I2cDump reader = new I2cDump(console);
    for (int number = 1; number <= console.lines(); number++) {
      try {
        reader.line(number, alone, chip);
      } catch (InputException e) {
        throw e.at("line " + number);
      }
    }
    return reader.rows;
  }

  static void requireByteRegisters(Chip chip) throws InputException {
    if (!chip.map().registers().stream().allMatch(I2cDump::isPlainByte)) {
      throw new InputException(
          "this is a dump of one run of byte registers, which the %s's are not. Check which chip it is from, or use `cellbench read`."
              .formatted(chip.title()));
    }
  }

  /** Whether its place in an image is its address on the bus. */
  private static boolean isPlainByte(Register register) {
    return register.bytes() == 1 && register.label().equals(Numbers.hex(register.address()));
  }

  /** Other lines are the header, warnings and the shell's prompt. */
  private void line(int number, boolean alone, Chip chip) throws InputException {
    String line = console.line(number);
    if (WORD_HEADER.matcher(line).find()) {
      throw new InputException(
          "this dump is in word mode. Take it again in byte mode: i2cdump -y BUS ADDRESS b.");
    }
    if (line.length() > LONGEST_ROW) {
      return;
    }
    Matcher loose = LOOSE_ROW.matcher(line);
    Matcher plain = ROW.matcher(line);
    long address;
    String row;
    if (loose.find()) {
      address = Long.parseLong(Objects.requireNonNullElse(loose.group(1), loose.group(2)), 16);
      row = loose.group(3).replaceAll("(?i)0x(?=\\p{XDigit}{2}\\b)|(?<=\\p{XDigit}{2}),", "");
    } else if (alone && plain.matches()) {
      address = Long.parseLong(plain.group(1), 16);
      row = ungrouped(Objects.requireNonNullElse(plain.group(2), ""), plain.group(1));
    } else {
      if (HEADER.matcher(line).find()) {
        console.take(number);
      }
      return;
    }
    // A label or a count of milliseconds may look like an address, before a whole print.
    if (address > 0xFF || leadingBytes(row) > COLUMNS + 4) {
      return;
    }
    if (rows.isEmpty()) {
      requireByteRegisters(chip);
    }
    List<Integer> bytes =
        cells(row).stream()
            .map(
                cell ->
                    cell.isEmpty() || cell.equalsIgnoreCase("xx")
                        ? ByteRun.UNKNOWN
                        : Integer.parseInt(cell, 16))
            .toList();
    rows.add(new Prints.Row(number, address, bytes, false));
    console.take(number);
  }

  /** xxd pairs the bytes, in their order, which its pane of text can confirm. */
  private static String ungrouped(String row, String address) {
    Matcher paired = PAIRED.matcher(row);
    if (address.length() < 7 || !paired.matches()) {
      return row;
    }
    byte[] bytes = HexFormat.of().parseHex(paired.group(1).replace(" ", ""));
    String pane = new String(bytes, StandardCharsets.ISO_8859_1).replaceAll("[^ -~]", ".");
    return pane.strip().equals(paired.group(2).strip())
        ? " " + HexFormat.ofDelimiter(" ").formatHex(bytes)
        : row;
  }

  private static long leadingBytes(String row) {
    return Stream.of(row.strip().split("\\s+", -1)).takeWhile(CELL.asMatchPredicate()).count();
  }

  /** By column where it can: a row may start late, and the text pane can look like hex. */
  private List<String> cells(String row) throws InputException {
    String padded = row + " ".repeat(COLUMNS * CELL_WIDTH + 1);
    List<String> columns = new ArrayList<>();
    boolean aligned = true;
    for (int at = 0; at < COLUMNS * CELL_WIDTH; at += CELL_WIDTH) {
      columns.add(padded.substring(at + 1, at + CELL_WIDTH).strip());
      aligned &= padded.charAt(at) == ' ' && padded.charAt(at + CELL_WIDTH) == ' ';
    }
    if (!aligned || !columns.stream().allMatch(CELL.asMatchPredicate())) {
      return words(row);
    }
    hasPane |= row.length() > COLUMNS * CELL_WIDTH;
    return columns;
  }

  /** A forum or a mail has squeezed the spaces. Only the first row can then have lost its place. */
  private List<String> words(String row) throws InputException {
    List<String> words = List.of(row.strip().split("\\s+", -1));
    List<String> cells = words.stream().takeWhile(CELL.asMatchPredicate()).limit(COLUMNS).toList();
    String pane = String.join(" ", words.subList(cells.size(), words.size()));
    // With no pane in the rows above, a short row is all bytes.
    boolean bare = pane.isEmpty() && !hasPane;
    hasPane |= !pane.isEmpty();
    if (cells.size() == COLUMNS
        || (!rows.isEmpty() && (bare || pane.length() == cells.size() || pane.startsWith("|")))) {
      return cells;
    }
    throw new InputException(
        "\"%.20s\" is not a hex byte in its column. Copy the dump again, with its spaces as they were."
            .formatted(pane.isEmpty() ? row.strip() : words.get(cells.size())));
  }
}
