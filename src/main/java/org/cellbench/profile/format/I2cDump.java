package org.cellbench.profile.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.chip.Chip;
import org.cellbench.register.Register;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** What i2cdump prints in byte mode, and any other rows of the form "10: 05 08 ...". */
final class I2cDump {
  private static final Pattern ROW = Pattern.compile("(?i)(?:0x)?([0-9a-f]{2,8}):([ \\t].*)?");
  private static final Pattern WORD_HEADER = Pattern.compile("0,8\\s+1,9\\s");
  private static final Pattern CELL = Pattern.compile("(?i)[0-9a-f]{2}|xx|");
  private static final int COLUMNS = 16;
  private static final int CELL_WIDTH = 3;

  private final SparseImage image;
  private int rows;

  private I2cDump(Chip chip) {
    image = new SparseImage(chip);
  }

  static boolean resembles(String text) {
    return NumberedLines.of(text).stream().anyMatch(line -> ROW.matcher(line).matches());
  }

  static SparseImage read(String text, Chip chip) throws InputException {
    if (!chip.map().registers().stream().allMatch(I2cDump::isPlainByte)) {
      throw new InputException(
          "this is a dump of one run of byte registers, which the %s's are not. Check which chip it is from, or use `cellbench read`."
              .formatted(chip.title()));
    }
    I2cDump reader = new I2cDump(chip);
    NumberedLines.read(text, reader::line);
    return reader.image;
  }

  /** Whether its place in an image is its address on the bus. */
  private static boolean isPlainByte(Register register) {
    return register.bytes() == 1 && register.label().equals(Numbers.hex(register.address()));
  }

  /** Other lines are the header, warnings and the shell's prompt. */
  private void line(String line) throws InputException {
    if (WORD_HEADER.matcher(line).lookingAt()) {
      throw new InputException(
          "this dump is in word mode. Take it again in byte mode: i2cdump -y BUS ADDRESS b.");
    }
    Matcher row = ROW.matcher(line);
    if (!row.matches()) {
      return;
    }
    long address = Long.parseLong(row.group(1), 16);
    for (String cell : cells(Objects.requireNonNullElse(row.group(2), ""))) {
      if (!cell.isEmpty() && !cell.equalsIgnoreCase("xx")) {
        image.put(address, Integer.parseInt(cell, 16));
      }
      address++;
    }
    rows++;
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
    return aligned && columns.stream().allMatch(CELL.asMatchPredicate()) ? columns : words(row);
  }

  /** A forum or a mail has squeezed the spaces. Only the first row can then have lost its place. */
  private List<String> words(String row) throws InputException {
    List<String> words = List.of(row.strip().split("\\s+", -1));
    List<String> cells = words.stream().takeWhile(CELL.asMatchPredicate()).limit(COLUMNS).toList();
    String pane = String.join(" ", words.subList(cells.size(), words.size()));
    if (cells.size() == COLUMNS || (rows > 0 && pane.length() == cells.size())) {
      return cells;
    }
    throw new InputException(
        "\"%.20s\" is not a hex byte in its column. Copy the dump again, with its spaces as they were."
            .formatted(pane.isEmpty() ? row.strip() : words.get(cells.size())));
  }
}
