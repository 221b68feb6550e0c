package org.cellbench.profile.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.cellbench.chip.Chip;
import org.cellbench.units.InputException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * An .xlsx or .xlsm file, with the results that its formulas had when it was saved. No other class
 * names the library, so that only a workbook loads it.
 */
final class Workbook {
  private static final int MOST_UNPACKED_MB = 30;
  private static final int MOST_SHEETS = 100;
  private static final String SAVE_AS_CSV = " Save the sheet as CSV.";

  private Workbook() {}

  static List<SettingsSet> designsIn(byte[] bytes, Chip chip) throws InputException {
    try {
      requireModestSize(bytes);
      try (ReadableWorkbook book =
          new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(false, true))) {
        return designsIn(book.getSheets().toList(), chip);
      }
    } catch (IOException | RuntimeException e) {
      // The library reports a damaged part by whatever exception it happens to meet.
      throw new InputException(
          "this is an archive, but no whole .xlsx or .xlsm workbook." + SAVE_AS_CSV, e);
    }
  }

  /** By unpacking, since the sizes that an archive states may be wrong. */
  private static void requireModestSize(byte[] bytes) throws IOException, InputException {
    long left = MOST_UNPACKED_MB * 1_000_000L;
    byte[] buffer = new byte[65_536];
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int read = 0; read >= 0; read = in.read(buffer)) {
            left -= read;
            if (left < 0) {
              throw new InputException(
                  "it unpacks to over %s MB, which is too much for a workbook of settings.%s"
                      .formatted(MOST_UNPACKED_MB, SAVE_AS_CSV));
            }
          }
        }
      }
    }
  }

  private static List<SettingsSet> designsIn(List<Sheet> sheets, Chip chip)
      throws IOException, InputException {
    if (sheets.size() > MOST_SHEETS) {
      throw new InputException("it has over " + MOST_SHEETS + " sheets." + SAVE_AS_CSV);
    }
    List<SettingsSet> designs = new ArrayList<>();
    for (Sheet sheet : sheets) {
      boolean hidden =
          sheet.getVisibility() == SheetVisibility.HIDDEN
              || sheet.getVisibility() == SheetVisibility.VERY_HIDDEN;
      designs.addAll(AddressTable.in(rowsOf(sheet), sheet.getName(), hidden ? "hidden" : "", chip));
    }
    if (designs.isEmpty()) {
      throw new InputException(
          "no sheet of this workbook has the headings Register Address and Hex Value above a table."
              + " If it holds a cellbench table or a recording, save that sheet as CSV.");
    }
    return designs;
  }

  private static SortedMap<Integer, List<String>> rowsOf(Sheet sheet) throws IOException {
    SortedMap<Integer, List<String>> rows = new TreeMap<>();
    try (Stream<Row> stream = sheet.openStream()) {
      stream
          .limit(AddressTable.MOST_ROWS)
          .forEach(
              row ->
                  rows.put(
                      row.getRowNum(),
                      row.stream().limit(AddressTable.MOST_COLUMNS).map(Workbook::text).toList()));
    }
    return rows;
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    return cell.getValue() instanceof String text
        ? text
        : Objects.requireNonNullElse(cell.getRawValue(), "");
  }
}
