package org.cellbench.service.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs that other programs wrote. */
class ForeignLogTest {
  @TempDir Path folder;
  private final List<Sample> samples = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Timestamp | 2026-03-01T23:59:59.25Z | 2026-03-02T00:00:01Z | 1.75
          timestamp | 2026-10-25T02:59:00+02:00 | 2026-10-25T02:01:00+01:00 | 120
          Time (UTC) | 2026-03-01 10:00:00 -0330 | 2026-03-01 13:30:05 UTC | 5
          Date/Time | 2024/02/28 12:00 | 2024/03/01 12:00 | 172800
          Datum;Zeit | 31.12.2025;23:59:59,5 | 01.01.2026;00:00:00,5 | 1
          Date;Time | 3/4/2026;11:59:59 AM | 3/4/2026;12:00:01 PM | 2
          Date;Time | 3/4/2026;11:59:59 PM | 3/5/2026;12:00:01 AM | 2
          DateTime | 03/04/26 23:59:59 | 04/04/26 00:00:01 | 2
          DateTime | 13/04/2026 12:00:00 | 01/05/2026 12:00:00 | 1555200
          Date | 5-Jan-2026 23:00 | 6-Jan-2026 | 3600
          Timestamp | Jan 5, 2026 9:00:00 pm | January 6, 2026, 9:00:00 pm | 86400
          Time | 23:59:58 | 0:00:03 | 5
          Elapsed time | 23:00:00 | 49:00:00 | 93600
          Time | 59:59.5 | 00:01.0 | 1.5
          Time (hh:mm) | 12:30 | 12:31 | 60
          Time [mm:ss] | 12:30 | 12:31 | 1
          Time (hh:mm:ss.fff) | 1:00:00.000 | 1:00:00.001 | 0.001
          Test Time (s) | 0:00:00 | 0:01:00 | 60
          timestamp | 1772323200 | 1772323200.25 | 0.25
          epoch | 1772323200100 | 1772323200350 | 0.25
          millis | 0 | 1500 | 1.5
          Seconds;Date | 0;yesterday | 7;today | 7
          """)
  void timesBecomeSecondsFromTheFirstRow(
      String heading, String first, String second, double seconds) throws Exception {
    read(heading + ";Cell 1", first + ";3.3", second + ";3.3");
    assertThat(samples).extracting(Sample::time).containsExactly(0.0, seconds);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          12:30 | 12:31 | or minutes and seconds
          01/02/2026 10:00 | 03/02/2026 10:00 | the day or the month could come first
          13/02/2026 10:00 | 02/14/2026 10:00 | in the form of those above
          2026-02-28 10:00 | 2026-02-30 10:00 | is not a date
          2026-02-28 10:00 | 2026-02-28 25:00 | not a time of day
          2026-02-28 10:00 | 11:00:00 | another form
          10:00:00 | 09:00:00 | the time goes back
          noon | noon | is not a time
          '' | '' | is not a time
          0 | 1 | names no unit
          """)
  void aTimeThatIsUnclearIsRefused(String first, String second, String message) {
    assertThatThrownBy(() -> read("Time;Cell 1", first + ";3.3", second + ";3.3"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Seconds;V1;V2;Amps",
        "t/s;U1 [V];U2 [V];I [A]",
        "Run time (s);Cell_01;Cell_02;Battery current (A)",
        "uptime_s;cell_voltages[0];cell_voltages[1];ibat_a",
        "Zeit (s);Zelle 1 (V);Zelle 2 (V);Strom (A)",
        "Time(s);CellV1;CellV2;Current(A)",
        "time_s;Voltage 1 (V);Voltage 2 (V);Pack Current [Amps]"
      })
  void otherNamesMeanTheSame(String header) throws Exception {
    assertThat(read(header, "5;3.3;3.4;-2")).isEmpty();
    assertThat(samples.get(0).time()).isEqualTo(5);
    assertThat(samples.get(0).cells()).containsExactly(Reading.of(3.3), Reading.of(3.4));
    assertThat(samples.get(0).current()).isEqualTo(Reading.of(-2));
  }

  @ParameterizedTest
  @CsvSource({"GBK, °C", "GBK, ℃", "EUC-KR, °C", "EUC-KR, ℃", "windows-1252, ºC", "UTF-8, ℃"})
  void aTemperatureIsFoundInAnyCodePage(String charset, String unit) throws Exception {
    Path log =
        Files.writeString(
            folder.resolve("log.csv"),
            "time_s,V1,Temp (" + unit + ")\n0,3.3,61\n",
            Charset.forName(charset));
    assertThat(LogReader.read(log, samples::add)).isEmpty();
    assertThat(samples.get(0).devices().get(0).temperatures()).containsValue(Reading.of(61));
  }

  @Test
  void anyHeadingOrTimeIsReadOrClearlyRefused() throws Exception {
    Random random = new Random(11);
    List<String> times =
        List.of(
            "2026-03-01T23:59:59.25+02:00",
            "Jan 5, 2026 9:00:00 pm",
            "31.12.25 23:59:59,5",
            "1772323200100",
            "59:59.5");
    int refused = 0;
    for (int run = 0; run < 400; run++) {
      String time = times.get(run % times.size());
      try {
        read(
            damaged("Date/Time;Cell 1 (mV)", random, run % 4 / 3),
            time + ";3300",
            damaged(time, random, 2) + ";3300");
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("log.csv");
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 399);
    assertThat(samples).allMatch(sample -> Double.isFinite(sample.time()));
  }

  private static String damaged(String text, Random random, int changes) {
    String marks = "0199:./-+, Tapm";
    StringBuilder damaged = new StringBuilder(text);
    for (int i = 0; i < changes; i++) {
      int at = random.nextInt(damaged.length());
      damaged.replace(
          at, at + random.nextInt(4), String.valueOf(marks.charAt(random.nextInt(marks.length()))));
    }
    return damaged.toString();
  }

  @Test
  void theNotesSayWhatTheTimesCountFrom() throws Exception {
    assertThat(
            read(
                "Date;Time;Cell 1",
                ";hh:mm:ss;V",
                "3/4/2026;23:00:00;3.3",
                "4/4/2026;01:00:00;3.3"))
        .containsExactly(
            "Times are in seconds since 3/4/2026 23:00:00.",
            "4/4/2026 was taken to be the day after 3/4/2026.");
  }

  private List<String> read(String... lines) throws IOException, InputException {
    return LogReader.read(Files.write(folder.resolve("log.csv"), List.of(lines)), samples::add);
  }
}
