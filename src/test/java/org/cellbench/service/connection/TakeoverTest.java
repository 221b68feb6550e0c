package org.cellbench.service.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Control;
import org.cellbench.service.programming.Programming;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TakeoverTest {
  @TempDir Path home;

  private static Control.Result apply(Connection connection, String id, String value)
      throws Exception {
    Control.Item item =
        connection.takeover().control().items(connection.readRegisters()).stream()
            .filter(one -> one.id().equals(id))
            .findFirst()
            .orElseThrow();
    return connection.takeover().apply(item, value);
  }

  @ParameterizedTest
  @CsvSource({
    "DFET, off, 0x86, 0x01, 0x00",
    "PCFET, on, 0x86, 0x04, 0x04",
    // The fifth of seven cells is on input 6.
    "CB5, on, 0x84, 0xFF, 0x20",
    "mode, idle, 0x83, 0x70, 0x10",
    "mode, doze, 0x83, 0x70, 0x20",
    "gain, x5, 0x85, 0x30, 0x10"
  })
  void aRequestReachesTheChipAndEndsWithTheConnection(
      String id, String value, int register, int mask, int bits) throws Exception {
    Programming bench = new Programming(home);
    int before = bench.chip.registers()[register] & mask;
    try (Connection connection = bench.fixture.connect()) {
      assertThat(apply(connection, id, value).obeyed()).isTrue();
      assertThat(bench.chip.registers()[register] & mask).isEqualTo(bits).isNotEqualTo(before);
    }
    bench.fixture.clock.sleep(Duration.ofSeconds(1));
    assertThat(bench.chip.registers()[register] & mask).isEqualTo(before);
    bench.assertHolds(Programming.OLD, "");
  }

  @Test
  void aFetThatTheChipDeclinesIsReportedAsSuch() throws Exception {
    try (Connection connection = new Programming(home, "volts=4.4").fixture.connect()) {
      assertThat(apply(connection, "CFET", "on").obeyed()).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({"volts=3.8, 0", "volts=3.8&fault=open-wire, 0x20"})
  void anOpenWireScanFindsOnlyABrokenWire(String pack, int flag) throws Exception {
    Programming bench = new Programming(home, pack);
    try (Connection connection = bench.fixture.connect()) {
      assertThat(apply(connection, "open-wire-scan", "").message())
          .contains(flag == 0 ? "every wire connected" : "an open wire");
      assertThat(bench.chip.registers()[0x81] & 0x20).isEqualTo(flag);
    }
    bench.assertHolds(Programming.OLD, "");
  }

  @ParameterizedTest
  @CsvSource({"load=40, clear-load-error, 0x04", "charger=10, clear-charger-error, 0x02"})
  void anOvercurrentClearsOnlyOnceItsCauseIsGone(String cause, String action, int flag)
      throws Exception {
    Programming bench = new Programming(home, "volts=3.8&" + cause);
    try (Connection connection = bench.fixture.connect()) {
      assertThat(apply(connection, action, "").obeyed()).isFalse();
      assertThat(bench.chip.registers()[0x81] & flag).isNotZero();
      bench.chip.pack().setLoadAmps(0);
      bench.chip.pack().setChargerAmps(0);
      assertThat(apply(connection, action, "").obeyed()).isTrue();
      assertThat(bench.chip.registers()[0x81] & flag).isZero();
    }
    bench.assertHolds(Programming.OLD, "");
  }

  @Test
  void aFailedRequestGivesControlBack() throws Exception {
    Programming bench = new Programming(home);
    try (Connection connection = bench.fixture.connect()) {
      apply(connection, "CFET", "off");
      bench.fixture.atWrite(
          1,
          write -> {
            throw new BusException(BusException.Kind.LINE_STUCK, "SDA is low.", "Look.");
          });
      assertThatThrownBy(() -> apply(connection, "CB1", "on")).isInstanceOf(BusException.class);
      bench.assertHolds(Programming.OLD, "");
    }
  }

  /** Table 76 has no way from SLEEP to Powerdown. */
  @Test
  void aSleepingChipIsNotTakenForPoweredDown() throws Exception {
    Programming bench = new Programming(home);
    try (Connection connection = bench.fixture.connect()) {
      apply(connection, "CB1", "on");
      apply(connection, "mode", "sleep");
      assertThat(apply(connection, "mode", "powerdown").obeyed()).isFalse();
    }
    bench.assertHolds(Programming.OLD, "");
  }
}
