package org.cellbench.profile.format;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellbench.chip.Chip;
import org.cellbench.profile.format.ProfileFiles.Opened;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** A sheet with a column of addresses and one of hex values, as in Renesas's workbook. */
final class AddressTable {
  static final int MOST_ROWS = 2000;
  static final int MOST_COLUMNS = 200;
  private static final int HEADINGS_WITHIN_ROWS = 100;

  static final Pattern ADDRESS = Pattern.compile("(?:reg(?:ister)?|eeprom)?addr(?:ess)?(?:hex)?");
  private static final Pattern HEX =
      Pattern.compile("hex(?:adecimal)?(?:value|data)?|(?:value|data)hex");
  private static final Pattern DECIMAL = Pattern.compile("(?:digital|decimal|dec)(?:value)?");
  private static final Pattern PADDED_INTEGER = Pattern.compile("^(\\d+)[.,]0+$");

  private record Heading(int row, int column) {}

  /** By their number from 1. */
  private final SortedMap<Integer, List<String>> rows;

  private final Chip chip;

  private AddressTable(SortedMap<Integer, List<String>> rows, Chip chip) {
    this.rows = rows;
    this.chip = chip;
  }

  /** Empty unless the text has the two headings. */
  static List<SettingsSet> inCsv(String text, Chip chip) {
    String lower = text.toLowerCase(Locale.ROOT);
    if (!lower.contains("hex") || !lower.contains("addr")) {
      return List.of();
    }
    for (char separator : List.of(',', ';', '\t', '|')) {
      SortedMap<Integer, List<String>> rows = new TreeMap<>();
      try (Stream<CsvRecord> records =
          CsvReader.builder().fieldSeparator(separator).ofCsvRecord(text).stream()) {
        records
            .limit(MOST_ROWS)
            .forEach(row -> rows.put((int) row.getStartingLineNumber(), row.getFields()));
      } catch (CsvParseException notThisSeparator) {
        continue;
      }
      List<SettingsSet> sets = in(rows, "", "", chip);
      if (!sets.isEmpty()) {
        return sets;
      }
    }
    return List.of();
  }

  /** One set for each column of hex values, with the addresses nearest to its left. */
  static List<SettingsSet> in(
      SortedMap<Integer, List<String>> rows, String name, String remark, Chip chip) {
    AddressTable table = new AddressTable(rows, chip);
    List<Heading> addresses = table.headings(ADDRESS);
    List<Heading> values = table.headings(HEX);
    List<SettingsSet> sets = new ArrayList<>();
    for (Heading value : values) {
      String place =
          values.size() == 1 ? remark : (remark + " column " + letters(value.column)).strip();
      nearest(addresses, value)
          .filter(address -> address.column != value.column && !table.addresses(address).isEmpty())
          .ifPresent(
              address -> sets.add(new SettingsSet(name, place, () -> table.open(address, value))));
    }
    return sets;
  }

  private static Optional<Heading> nearest(List<Heading> headings, Heading to) {
    return headings.stream()
        .min(
            Comparator.comparing((Heading one) -> one.column > to.column)
                .thenComparingInt(one -> Math.abs(one.column - to.column)));
  }

  /** The first in each column. */
  private List<Heading> headings(Pattern wanted) {
    Map<Integer, Heading> found = new TreeMap<>();
    rows.headMap(HEADINGS_WITHIN_ROWS + 1)
        .forEach(
            (row, cells) -> {
              for (int column = 0; column < Math.min(cells.size(), MOST_COLUMNS); column++) {
                if (wanted.matcher(cell(row, column).replaceAll("[\\W_]", "")).matches()) {
                  found.putIfAbsent(column, new Heading(row, column));
                }
              }
            });
    return List.copyOf(found.values());
  }

  private String cell(int row, int column) {
    List<String> cells = rows.getOrDefault(row, List.of());
    if (column >= cells.size() || cells.get(column).isEmpty()) {
      return "";
    }
    String text = CsvText.read(String.join(" ", NumberedLines.of(cells.get(column))).strip());
    return PADDED_INTEGER
        .matcher(text.replace("\"", ""))
        .replaceFirst("$1")
        .toLowerCase(Locale.ROOT);
  }

  private SortedMap<Integer, PrintedNumber> addresses(Heading heading) {
    SortedMap<Integer, PrintedNumber> found = new TreeMap<>();
    for (int row : rows.tailMap(heading.row + 1).keySet()) {
      PrintedNumber.of(cell(row, heading.column), "")
          .filter(number -> !number.digits().isEmpty())
          .ifPresent(number -> found.put(row, number));
    }
    return found;
  }

  private Opened open(Heading addressHeading, Heading valueHeading) throws InputException {
    I2cDump.requireByteRegisters(chip);
    SortedMap<Integer, PrintedNumber> addresses = addresses(addressHeading);
    int radix = PrintedNumber.radixOfAddresses(List.copyOf(addresses.values()));
    Optional<Heading> decimal = nearest(headings(DECIMAL), valueHeading);
    SparseImage image = new SparseImage(chip);
    List<Integer> disagreeing = new ArrayList<>();
    for (Map.Entry<Integer, PrintedNumber> entry : addresses.entrySet()) {
      int row = entry.getKey();
      long address = entry.getValue().value(radix);
      String text = cell(row, valueHeading.column);
      long value = PrintedNumber.of(text, "").map(number -> number.value(16)).orElse(-1L);
      try {
        if (value >= 0 && value <= 0xFF) {
          image.put(address, (int) value);
        } else if (!text.isEmpty() && address < chip.map().settingsSize()) {
          throw new InputException(
              "\"%.20s\" is not a hex byte. Mend that cell, or the one that it is worked out from."
                  .formatted(text.toUpperCase(Locale.ROOT).replace("0X", "0x")));
        }
      } catch (InputException e) {
        throw e.at("cell " + letters(valueHeading.column) + row);
      }
      String stated = decimal.map(heading -> cell(row, heading.column)).orElse("");
      if (value >= 0 && stated.matches("\\d{1,3}") && Integer.parseInt(stated) != value) {
        disagreeing.add(row);
      }
    }
    if (image.end() == 0) {
      throw new InputException(
          "column %s has no values. Let a spreadsheet program work its formulas out, and save it again."
              .formatted(letters(valueHeading.column)));
    }
    return disagreeing.isEmpty()
        ? image.open()
        : image
            .open()
            .with(
                Finding.warning(
                    "The hex values were read, and the decimal ones differ from them in %s, the first being row %s."
                        .formatted(Numbers.count(disagreeing.size(), "row"), disagreeing.get(0)),
                    "See whether one was typed over its formula."));
  }

  private static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }
}
