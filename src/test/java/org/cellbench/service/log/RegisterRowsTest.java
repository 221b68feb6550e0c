package org.cellbench.service.log;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ISL94202's registers, a row a sample. Addresses and scales are the datasheet's. */
class RegisterRowsTest {
  @TempDir Path folder;
  private final List<Sample> samples = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          84  | %02X,   | '2025-03-01 10:00:00, ' | '2025-03-01 10:00:20, '
          76  | '%02x ' | '10:00:00.000 -> '      | '10:00:20.000 -> '
          88  | '0x%X, '| '[10:00:00] regs: '     | '[10:00:20] regs: '
          128 | %02X    | '1750000000 '           | '1750000020 '
          84  | %s;     | 0 ms;                   | 20000 ms;
          """)
  void areDecodedByTheMap(int beforeStatus, String form, String first, String second)
      throws Exception {
    String torn = row(beforeStatus, form, 0).substring(100);
    Path log =
        write(
            "starting",
            first + row(beforeStatus, form, 0),
            torn,
            second + row(beforeStatus, form, 4));
    assertThat(String.join(" ", LogReader.read(log, samples::add)))
        .contains(beforeStatus + 44 + " register bytes", "2 lines with no whole row", "shunt");
    assertThat(LogReader.isLog(log)).isTrue();
    assertThat(samples).extracting(Sample::time).containsExactly(0.0, 20.0);
    assertThat(samples.get(0).cells()).hasSize(3);
    assertThat(samples.get(0).cells().get(2).value()).isCloseTo(0xC00 * 4.8 / 4095, within(1e-6));
    assertThat(samples.get(1).devices().get(0).faults()).containsExactly("UVF");
  }

  @Test
  void rowsWithNoTimeNeedTheirInterval() throws Exception {
    Path log = write(row(84, "%02X ", 0), row(84, "%02X ", 0));
    assertThatThrownBy(() -> LogReader.read(log, samples::add))
        .hasMessageContaining("\"time=Row@s\"");
    LogReader.read(
        log,
        LogOptions.of(Chips.byDefault()).withColumns(List.of(ColumnChoice.parse("time=Row@5s"))),
        samples::add);
    assertThat(samples).extracting(Sample::time).containsExactly(0.0, 5.0);
  }

  @Test
  void oneRowIsADumpAndNoLog() throws Exception {
    assertThat(LogReader.isLog(write(row(84, "%02X,", 0)))).isFalse();
  }

  private Path write(String... lines) throws Exception {
    return Files.writeString(folder.resolve("log.txt"), String.join("\r\n", lines));
  }

  /** Three cells on inputs 1, 2 and 8, with the regulator at 2.5 V. */
  private static String row(int beforeStatus, String form, int faults) {
    int[] bytes = new int[beforeStatus + 44];
    int status = beforeStatus - 0x80;
    bytes[0x49] = 0x83;
    bytes[status + 0x80] = faults;
    bytes[status + 0x82] = 0x40;
    bytes[status + 0x91] = 0x0B;
    bytes[status + 0x93] = 0x0B;
    bytes[status + 0x9F] = 0x0C;
    bytes[status + 0xA8] = 0x1C;
    bytes[status + 0xA9] = 0x0B;
    return Arrays.stream(bytes)
        .mapToObj(one -> String.format(Locale.ROOT, form, one))
        .collect(joining());
  }
}
