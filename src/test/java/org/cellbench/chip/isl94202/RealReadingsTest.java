package org.cellbench.chip.isl94202;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cellbench.Samples;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.VirtualClock;
import org.cellbench.chip.Chip;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Driver;
import org.cellbench.chip.Explanation;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.register.Image;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Register logs of a real 4-cell ISL94203, as published in jpnbino/fmcw_app. */
class RealReadingsTest {
  private static final String SETTINGS =
      "55 0C AA 0A 00 07 00 08 7F 0C 55 03 55 0C DD 07 05 08 05 08 14 02 C8 54 C8 74 C8 40 55 08 2A"
          + " 0C 11 00 AB 02 3C 0C B4 0C 00 00 00 00 00 00 00 00 22 02 50 02 71 0C 16 0C 22 02 50"
          + " 02 71 0C 16 0C 64 06 10 06 AA 06 01 FC F8 C3 B9 21";
  private static final String LOCKED_OUT =
      "03 00 40 02 00 00 09 00 00 00 0D 0B 36 0B 10 00 12 0B 36 0B 00 00 00 00 00 00 00 00 0D 0B 14"
          + " 0B 82 02 D3 04 D3 04 93 03 09 0B 24 00";
  private static final String ASLEEP =
      "04 00 40 4A 00 00 00 00 04 00 FF 0F 00 00 12 00 83 07 AF 07 00 00 00 00 00 00 00 00 8A 06 5B"
          + " 07 83 02 D3 04 D3 04 46 02 07 0B 25 00";

  private final Chip chip = new Isl94202();

  private static Image registers(String status) {
    return Image.zeros(0xAC).with(0, Samples.bytes(SETTINGS)).with(0x80, Samples.bytes(status));
  }

  /** Through the real driver, from a bus that plays the log back. */
  private Readout read(Image registers, double shunt) throws Exception {
    I2cBus log =
        (address, write, length) -> registers.bytes(write[0] & 0xFF, (write[0] & 0xFF) + length);
    Driver driver = new Isl94202Driver(Link.find(log, new VirtualClock(), OptionalInt.empty()));
    assertThat(driver.doubt()).isEmpty();
    return driver.read(chip.assumedBoard().withShunt(shunt));
  }

  private Explanation explain(Readout now) {
    return chip.explain(now, Optional.empty(), List.of());
  }

  private static Explanation.Topic topic(Explanation explanation, String subject) {
    return explanation.topics().stream()
        .filter(one -> one.subject().equals(subject))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aLockoutIsExplainedByItsRecoveryLevel() throws Exception {
    Readout now = read(registers(LOCKED_OUT), 0.001);
    DeviceSample device = now.sample().devices().get(0);
    assertThat(device.cells().stream().mapToDouble(Reading::value).toArray())
        .containsExactly(new double[] {3.3219, 3.3641, 3.316, 3.3242}, within(0.0001));
    assertThat(device.temperatures().get("ITEMP").value()).isCloseTo(31.5, within(0.1));
    assertThat(device.faults()).containsExactlyInAnyOrder("OVF", "OVLOF");
    assertThat(device.fets()).containsEntry("CFET", false).containsEntry("DFET", true);

    Explanation explanation = explain(now);
    assertThat(topic(explanation, "CFET").causes())
        .hasSize(2)
        .allSatisfy(
            cause -> assertThat(cause.text()).contains("OVR (3.200 V)", "cell 2 is at 3.364 V"));
    assertThat(topic(explanation, "DFET").held()).isFalse();
    // VBATT is 3.5 % under the sum of the cells, which is no cause for alarm.
    assertThat(explanation.observations()).singleElement().asString().contains("PSD", "lockout");
  }

  @Test
  void aSleepingChipShowsNoReadingsAndSaysWhatWakesIt() throws Exception {
    Readout now = read(registers(ASLEEP), 0.001);
    assertThat(now.sample().cells())
        .hasSize(4)
        .allMatch(cell -> cell.quality() == Reading.Quality.ASLEEP);
    assertThat(now.sample().devices().get(0).mode()).isEqualTo("SLEEP");
    Explanation explanation = explain(now);
    assertThat(topic(explanation, "DFET").causes()).anyMatch(cause -> cause.flag().equals("UVF"));
    assertThat(topic(explanation, "Mode").toString())
        .contains("SLV (2.000 V)", "1.962 V", "charger");
  }

  @ParameterizedTest
  @CsvSource({
    "1138, 0x00, 0.001, 0x48, -10.0044",
    "1138, 0x10, 0.001, 0x44, 100.044",
    "455, 0x20, 0.005, 0x44, 0.08",
    "9, 0x00, 0.001, 0x40, 0"
  })
  void theCurrentTakesItsGainAndItsSignFromTheChip(
      int code, int gain, double shunt, int flags, double amps) throws Exception {
    Image registers =
        registers(LOCKED_OUT).with(0x82, flags).with(0x85, gain).with(StatusRegisters.IPACK, code);
    assertThat(read(registers, shunt).sample().current().value()).isCloseTo(amps, within(0.0001));
  }
}
