package org.cellbench.chip.isl94212;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.chip.CellLimit;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Conversions against the datasheet's figures, and the checks. */
class SettingsTest extends ChainFixture {
  private static final Context FACTORY = new Context(BOARD, Image.zeros(ImageLayout.SIZE));

  private static Field field(String name) {
    return CHIP.map().named(name).orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "VCELL1, 0x170A, 3.599854",
    "VCELL1, 0x1FFF, 4.99939",
    "VCELL1, 0x2000, -5",
    "VCELL12, 0x3FFF, -0.00061",
    "VBAT, 1, 0.004863",
    "VBAT, 0x2000, 39.837696",
    "VBAT, 0x287C, 50.400132",
    "VBAT, 0x3FFF, 79.670529",
    "ITEMP, 9180, 25",
    "ITEMP, 7107, -39.984326",
    "ITEMP, 11094, 85",
    "ITL, 13168, 150.015674",
    "XT1, 8192, 25",
    "TRIM, 33, 3.3",
    "WDG, 1, 1",
    "WDG, 63, 63",
    "WDG, 64, 120",
    "WDG, 65, 240",
    "WDG, 127, 7680",
    "BTM, 1, 20",
    "BTM, 15, 300",
    "BTM, 127, 2540",
    "BWT, 0, 0",
    "BWT, 1, 1",
    "BWT, 4, 8",
    "BWT, 7, 64",
    "SCN, 0, 0.016",
    "SCN, 6, 1.024",
    "SCN, 12, 65.536"
  })
  void codesMean(String name, int code, double value) {
    assertThat(field(name).encoding().value(code, FACTORY).orElseThrow())
        .isCloseTo(value, within(1e-5));
  }

  /** At 60 °C a 10 kOhm NTC of beta 3435 has 2981 Ohm, which is 3762 counts under 10 kOhm. */
  @ParameterizedTest
  @CsvSource({
    "OVL, 2.5 V, 4096", "OVL, 3650mV, 5980", "OVL, 4.2 V, 6881", "OVL, 5 V, 8191", "OVL, off, 8191",
        "UVL, 2.8 V, 4588", "UVL, OFF, 0",
    "ETL, 60 °C, 3762", "ETL, 1.25 V, 8192", "ETL, off, 0", "TOT, 1, 0", "TOT, 128, 7",
        "ISCN, 150 µA, 0", "ISCN, 1mA, 1",
    "WDG, 2 min, 64", "WDG, off, 0", "SCN, 1 s, 6", "CELLS, 12, 0", "CELLS, 8, 0x0F0",
        "CELLS, 7S, 0x1F0", "CRAT, 250 kHz, 1"
  })
  void textEncodes(String name, String text, int code) throws InputException {
    assertThat(field(name).encode(text, FACTORY).code()).isEqualTo(code);
  }

  @ParameterizedTest
  @CsvSource({
    "OVL, 5.01 V",
    "UVL, -1 V",
    "TOT, 3",
    "WDG, 0 s",
    "WDG, 129 min",
    "SCN, 10 ms",
    "CELLS, 13",
    "CELLS, 3",
    "ETL, 200 °C",
    "USER0, 0x4000"
  })
  void refusesWhatIsOutOfRange(String name, String text) {
    assertThatThrownBy(() -> field(name).encode(text, FACTORY))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("out of range. Give");
  }

  @Test
  void everySettingsTextReadsBackAsItsCode() throws InputException {
    for (Field setting : CHIP.map().settings()) {
      for (int code = setting.maxCode(); code >= 0; code -= setting.bits() > 8 ? 7 : 1) {
        assertThat(setting.encode(setting.text(code, FACTORY), FACTORY).code()).isEqualTo(code);
      }
    }
  }

  @Test
  void theFactoryImageIsTheDatasheets() {
    Image factory = CHIP.map().factoryImage();
    assertThat(
            Stream.of("TOT", "CELLS", "OVL", "UVL", "ETL", "WDG", "SCAN")
                .map(name -> ImageLayout.word(factory, field(name))))
        .containsExactly(0x0160, 0, 0x1FFF, 0, 0, 0x007F, 0);
    assertThat(
            Stream.of("TOT", "WDG", "VCELL7", "COUNT", "MISR", "MISRC")
                .map(name -> CHIP.map().register(field(name).address()).label()))
        .containsExactly("2.03", "2.15", "1.07", "1.16", "4.3F", "5.00");
  }

  @ParameterizedTest
  @CsvSource({"9253, 8359, 192, 16333, 164, 2.500984", "11094, 8100, 16223, 100, 16304, 2.493572"})
  void theReferenceCheckFollowsTheWorkedExample(
      int die, int reference, int a, int b, int c, double volts) {
    Image image =
        CHIP.map()
            .register(StatusRegisters.RCA.address())
            .put(FACTORY.image(), a)
            .with(StatusRegisters.RCB, b)
            .with(StatusRegisters.RCC, c)
            .with(StatusRegisters.ITEMP, die)
            .with(StatusRegisters.VREF, reference);
    assertThat(Scales.referenceVolts(image)).isCloseTo(volts, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"470, 31, 300, 14026, 4", "36, 33, 20, 15389, 5", "3600, 47, 2540, 10823, 6"})
  void balanceValuesFollowEquation10(
      double coulombs, double ohms, double seconds, int low, int high) {
    AutoPlan plan = new AutoPlan(Map.of(2, Scales.balanceValue(coulombs, ohms, seconds)));
    assertThat(IntStream.range(0, 4).map(plan::half)).containsExactly(0, 0, low, high);
  }

  private static Context sound(String changes) throws InputException {
    return new Context(
        BOARD, settings(("OVL=3.65V UVL=2.6V ETL=60C TST1=on " + changes).strip().split(" ", -1)));
  }

  @ParameterizedTest
  @CsvSource({
    "UVL=3.7V, ERROR, is not below", "CELLS=0x800, ERROR, input 1 or 12",
        "ETL=0C, ERROR, room temperature", "SCN=0xD, ERROR, not a code",
    "OVL=off, WARNING, overcharged", "UVL=off, WARNING, flat cell",
        "OVL=4.6V, WARNING, more than common", "CELLS=4 OVL=2.8V UVL=1.48V, WARNING, 6 V",
    "ETL=off, WARNING, only when it is open", "TST1=off, WARNING, No thermistor",
        "ETL=100C, WARNING, hotter than", "TST0=off, WARNING, overheats",
    "SCAN=on BDDS=on SCN=8192ms, WARNING, 66 s", "SCAN=on, WARNING, BDDS off",
        "WDG=off, WARNING, for ever", "WDG=2s, WARNING, short pause"
  })
  void eachRuleCatchesItsMistake(String changes, Finding.Level level, String words)
      throws InputException {
    assertThat(CHIP.check(sound(changes)))
        .singleElement()
        .matches(finding -> finding.level() == level && finding.problem().contains(words));
  }

  @ParameterizedTest
  @ValueSource(strings = {"isl94212-lifepo4-12s.json", "isl94212-nmc-12s.json"})
  void theShippedProfilesDrawNoRemark(String name) throws InputException {
    assertThat(ProfileFiles.open(Path.of("profiles", name), CHIP).content().check()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "cells=12, CELLS=8, ERROR, leaves out inputs 5-8",
    "cells=8, CELLS=12, ERROR, expects a cell on inputs 5-8",
    "volts=3.9, '', WARNING, raises OV",
    "volts=2.5, '', WARNING, raises UV",
    "fault=open-thermistor, '', WARNING, XT1 reads open"
  })
  void settingsAreHeldAgainstThePack(
      String options, String changes, Finding.Level level, String words) throws Exception {
    connect("devices=1&" + options);
    assertThat(CHIP.checkAgainstPack(sound(changes), driver.poll(BOARD), 0))
        .singleElement()
        .matches(finding -> finding.level() == level && finding.problem().contains(words));
  }

  @Test
  void aLimitMustKeepWithinTheCellMakersByTheWorstError() throws InputException {
    Board board = BOARD.withTyped(CellLimit.MAX_VOLTAGE.parameter(), "3.65 V");
    assertThat(CHIP.check(new Context(board, sound("").image())))
        .singleElement()
        .matches(finding -> finding.text().contains("3.615 V to 3.685 V"));
    assertThat(CHIP.check(new Context(board, sound("OVL=3.61V").image()))).isEmpty();
  }
}
