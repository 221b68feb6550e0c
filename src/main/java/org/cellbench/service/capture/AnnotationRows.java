package org.cellbench.service.capture;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.units.InputException;

/** Annotations in CSV: PulseView's table has a row for each, and DSView a column for each kind. */
final class AnnotationRows implements Layout {
  private static final Pattern WITH_UNIT = Pattern.compile("([-+\\d.,]+)\\s?([mµμun]?)s");

  private final Sheet sheet;
  private final double secondsPerSample;
  private final Annotations annotations = new Annotations();

  AnnotationRows(Sheet sheet, double secondsPerSample) {
    this.sheet = sheet;
    this.secondsPerSample = secondsPerSample;
  }

  static boolean heads(Sheet sheet) {
    return sheet.has("id", "timens") || sheet.has("sample", "decoder", "annrow", "value");
  }

  private boolean isDsView() {
    return sheet.has("timens");
  }

  @Override
  public String title() {
    return isDsView() ? "DSView's export" : "PulseView's table";
  }

  @Override
  public Addresses addresses() {
    return isDsView() ? Addresses.USUALLY_EIGHT_BITS : Addresses.EITHER;
  }

  @Override
  public void read(Path file, Wire wire) throws IOException, InputException {
    sheet.read(file, isDsView() ? dsView(wire) : pulseView(wire));
    annotations.end(wire);
  }

  private Sheet.RowReader dsView(Wire wire) {
    int time = sheet.column("timens");
    return row -> {
      double nanos = Values.number(row.get(time));
      for (int column = 0; column < sheet.headings.size(); column++) {
        String[] title = sheet.headings.get(column).split(": ", 2);
        annotations.add(
            nanos, nanos / 1e9, title[0], title.length > 1 ? title[1] : "", row.get(column), wire);
      }
    };
  }

  private Sheet.RowReader pulseView(Wire wire) {
    int sample = sheet.column("sample");
    int time = sheet.column("time");
    int decoder = sheet.column("decoder");
    int kind = sheet.column("annrow");
    int value = sheet.column("value");
    return row -> {
      double start = Values.number(row.get(sample));
      annotations.add(
          start,
          Double.isNaN(secondsPerSample) ? seconds(row.get(time)) : start * secondsPerSample,
          row.get(decoder),
          row.get(kind),
          row.get(value),
          wire);
    };
  }

  /** The column repeats the sample's number where PulseView knows no rate. */
  private static double seconds(String text) throws InputException {
    Matcher parts = WITH_UNIT.matcher(text);
    if (!parts.matches()) {
      return Double.NaN;
    }
    return Values.number(parts.group(1))
        / switch (parts.group(2)) {
          case "" -> 1;
          case "m" -> 1e3;
          case "n" -> 1e9;
          default -> 1e6;
        };
  }

  @Override
  public List<String> notes() {
    return annotations.notes();
  }
}
