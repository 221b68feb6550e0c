package org.cellbench.service.capture;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.cellbench.units.InputException;

/** Logic 2's digital.csv: the level of each channel, at each change. */
record LevelRows(Sheet sheet, Waveform.Probes probes) implements Layout {
  private static final Pattern CHANNEL =
      Pattern.compile("(?i)channel \\d+|(.*[^a-z])?(scl|sda|sclk|sck|mosi|miso)[^a-z]*");

  /** A pack's log has a time in seconds too. */
  static boolean heads(Sheet sheet) {
    return sheet.has("times")
        && sheet.headings.stream().filter(name -> CHANNEL.matcher(name).matches()).count() > 1;
  }

  @Override
  public String title() {
    return "Saleae's raw levels";
  }

  @Override
  public Addresses addresses() {
    return Addresses.SEVEN_BITS;
  }

  @Override
  public void read(Path file, Wire wire) throws IOException, InputException, Unclear {
    int time = sheet.column("times");
    List<String> channels = new ArrayList<>(sheet.headings);
    channels.set(time, "");
    Waveform waveform = new Waveform(channels, probes, wire);
    sheet.read(
        file,
        row -> {
          long levels = 0;
          for (int column = 0; column < channels.size(); column++) {
            if (!channels.get(column).isEmpty()
                && Values.either(row.get(column), List.of("1"), List.of("0"))) {
              levels |= 1L << column;
            }
          }
          waveform.levels(Values.seconds(row.get(time)), levels);
        });
  }
}
