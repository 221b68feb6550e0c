package org.cellbench.service.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellbench.chip.Explanation;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.programming.Programming;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is shown of a live pack, and that looking changes nothing. */
class WatchingTest {
  @TempDir Path home;

  private Snapshot look(Programming bench, int samples) throws Exception {
    try (Connection connection = bench.fixture.connect()) {
      Monitor monitor = new Monitor();
      for (int i = 1; i < samples; i++) {
        monitor.next(connection, connection.chip().assumedBoard());
        bench.fixture.clock.sleep(Duration.ofMillis(70));
      }
      return monitor.next(connection, connection.chip().assumedBoard());
    }
  }

  @Test
  void watchingWritesNothing() throws Exception {
    Programming bench = new Programming(home);
    List<byte[]> writes = new ArrayList<>();
    bench.fixture.hook = writes::add;
    look(bench, 50);
    assertThat(writes).hasSizeGreaterThan(50).allMatch(write -> write.length == 1);
  }

  @Test
  void noSampleIsTornWhereverItMeetsTheScan() throws Exception {
    Programming bench = new Programming(home, "volts=3.8&fault=noisy-bus");
    try (Connection connection = bench.fixture.connect()) {
      Monitor monitor = new Monitor();
      for (int i = 0; i < 500; i++) {
        bench.fixture.clock.sleep(Duration.ofNanos(330_000));
        assertThat(monitor.next(connection, connection.chip().assumedBoard()).sample().cells())
            .allMatch(cell -> Math.abs(cell.value() - 3.8) < 0.002);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "volts=3.8&fault=poor-ground, ground or the VC0 wire",
    "volts=3.8&eeprom=factory, 'means 7 cells, but CELLS selects 3'",
    "volts=3.8&fault=open-thermistor, XT1 reads as open",
    "volts=3.8&fault=shorted-thermistor, XT2 reads as shorted",
    "volts=3.8&load=30, beyond what a gain of x50 can measure"
  })
  void aFaultOfTheBoardIsPointedOut(String pack, String observation) throws Exception {
    assertThat(look(new Programming(home, pack), 8).explain(Optional.empty()).observations())
        .anyMatch(finding -> finding.text().contains(observation));
  }

  @ParameterizedTest
  @CsvSource({
    "volts=4.3, CFET, OVF, OVR (4.149 V)",
    "volts=2.6, DFET, UVF, UVR (3.000 V)",
    "volts=3.8&load=40, DFET, DOCF, load",
    "volts=3.8&charger=10, CFET, COCF, charger",
    "volts=3.8&load=200, DFET, DSCF, load",
    "volts=3.8&temperature=70, DFET, DOTF, DOTR",
    "volts=3.8&temperature=-25, CFET, CUTF, CUTR",
    "volts=3.8&fault=hot-die, DFET, IOTF, IOTR",
    "volts=3.8&fault=open-wire, DFET, OWF, wire",
    "volts=3.8&fault=fetsoff, CFET, '', FETSOFF"
  })
  void aFetThatIsOffHasItsCauseAndCure(String pack, String fet, String flag, String cure)
      throws Exception {
    assertThat(look(new Programming(home, pack), 8).explain(Optional.empty()).topics())
        .filteredOn(topic -> topic.subject().equals(fet) && topic.held())
        .flatExtracting(Explanation.Topic::causes)
        .anyMatch(cause -> cause.flag().equals(flag) && cause.text().contains(cure));
  }

  @Test
  void registersThatDifferFromTheEepromArePointedOut() throws Exception {
    Programming bench = new Programming(home);
    bench.write(Programming.OLD.replace("2A 1E", "FF 1D"));
    assertThat(
            look(bench, 1)
                .explain(Optional.of(Image.of(bench.chip.eeprom()).head(0x4C)))
                .observations())
        .singleElement()
        .asString()
        .contains("OV is 4.200 V, not 4.250 V");
  }
}
