package org.cellbench.chip.isl94202;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.cellbench.Samples;
import org.cellbench.chip.Explanation;
import org.cellbench.chip.Readout;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdviceTest {
  @ParameterizedTest
  @CsvSource({"0x01, true", "0x00, false"})
  void balancingIsNamedAsACauseOfReadingsThatJump(int switches, boolean named) {
    Image image =
        Image.zeros(0xAC)
            .with(0, Samples.bytes(Samples.FACTORY))
            .with(StatusRegisters.CBFC, switches)
            .with(StatusRegisters.UC_CBAL, 1)
            .with(StatusRegisters.CBAL_ON, 1);
    Readout now = Readings.readout(Isl94202.BOARD, image);

    Explanation explanation = new Isl94202().explain(now, Optional.empty(), List.of(now.sample()));

    assertThat(explanation.toString().contains("readings jump")).isEqualTo(named);
  }

  /** OVR must stay under OV (4.25 V), and UVR above UV (2.7 V). */
  @ParameterizedTest
  @CsvSource({
    "0x01, 4.20, raise OVR, true",
    "0x01, 4.30, raise OVR, false",
    "0x04, 2.80, lower UVR, true",
    "0x04, 2.60, lower UVR, false"
  })
  void movingTheRecoveryLevelIsAdvisedOnlyWhereItCanHelp(
      int flag, double volts, String advice, boolean given) {
    Image image = Image.zeros(0xAC).with(0, Samples.bytes(Samples.FACTORY)).with(0x80, flag);
    for (Field cell : StatusRegisters.VCELL) {
      image = image.with(cell, (int) (volts * 4095 / 4.8));
    }

    Explanation explanation =
        new Isl94202()
            .explain(Readings.readout(Isl94202.BOARD, image), Optional.empty(), List.of());

    assertThat(explanation.toString().contains(advice)).isEqualTo(given);
  }

  @ParameterizedTest
  @CsvSource({"0xBF2, takes for an extreme temperature", "0xFFF, stops nothing"})
  void aMissingThermistorIsNoCauseForAlarmWhereTheColdLimitsAreOff(String code, String words) {
    Image image =
        Image.zeros(0xAC)
            .with(0, Samples.bytes(Samples.FACTORY))
            .with(StatusRegisters.XT1, 0xFFF)
            .with(StatusRegisters.XT2, 0x800);
    for (Field limit : List.of(Settings.CUT, Settings.DUT, Settings.CBUT)) {
      image = image.with(limit, Integer.decode(code));
    }

    assertThat(
            new Isl94202()
                .explain(Readings.readout(Isl94202.BOARD, image), Optional.empty(), List.of())
                .toString())
        .contains(words);
  }
}
