package org.cellbench.chip.isl94202;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cellbench.chip.Chip;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChecksTest {
  private static List<Finding> checkWith(String edits) throws InputException {
    Chip chip = new Isl94202();
    Context settings = new Context(chip.assumedBoard(), chip.map().factoryImage());
    for (String edit : edits.split(" ", -1)) {
      String[] pair = edit.split("=", 2);
      Field field = chip.map().setting(pair[0]);
      settings =
          new Context(
              settings.board(),
              settings.image().with(field, field.encode(pair[1], settings).code()));
    }
    return chip.check(settings);
  }

  @ParameterizedTest
  @CsvSource({
    "OVLO=4.25V, ERROR, OVLO OV",
    "OVR=4.25V, ERROR, OV OVR",
    "UVR=2.6V, ERROR, UVR UV",
    "UVLO=2.8V, ERROR, UV UVLO",
    "UVR=4.2V, ERROR, OVR UVR",
    "COTR=60C, ERROR, COTR COT",
    "CUTR=-20C, ERROR, CUTR CUT",
    "DOTR=60C, ERROR, DOTR DOT",
    "DUTR=-20C, ERROR, DUTR DUT",
    "IOTR=120C, ERROR, IOTR IOT",
    "CBOTR=60C, WARNING, CBOTR CBOT",
    "CBUTR=-20C, WARNING, CBUTR CBUT",
    "CELLS=0x7F, ERROR, CELLS",
    "IDLE_TIMER=0min SLEEP_TIMER=0min, ERROR, IDLE_TIMER SLEEP_TIMER",
    "CELLF_PSD=true, WARNING, CELLF_PSD",
    "OWPSD=true, WARNING, OWPSD",
    "UVLOPD=true, WARNING, UVLOPD",
    "CBMINDV=8mV, WARNING, CBMINDV",
    "CBMIN=4.1V, WARNING, CBMAX CBMIN",
    "CBMAXDV=0xFFF, WARNING, CBMAXDV",
    "CBOFF=60ms, WARNING, CBOFF",
    "WDT=0s, WARNING, WDT",
    "TGAIN=true, WARNING, TGAIN",
    "COT=60C, WARNING, COT DOT",
    "CUT=-20C, WARNING, CUT DUT",
    "DSC=32mV, WARNING, DSC DOC",
    "EOC=4.25V, WARNING, OV EOC",
    "SLV=2.8V, WARNING, UV SLV",
    "DUT=0xFFF, WARNING, DUT",
    "DOT=0x000, WARNING, DOT",
    "DSCT=11ms, WARNING, DSCT",
    "XT2M=true, WARNING, XT2M",
    "OV=off, WARNING, OV",
    "UV=off, WARNING, UV",
    "UVLO=off, WARNING, UVLO"
  })
  void eachRuleFindsItsFaultAndSaysHowToMendIt(String edits, Finding.Level level, String names)
      throws Exception {
    List<String> settings = List.of(names.split(" ", -1));
    assertThat(checkWith("CELLS=3")).noneMatch(finding -> finding.settings().equals(settings));
    List<Finding> findings = checkWith(edits);
    assertThat(findings)
        .anyMatch(
            one ->
                one.level() == level && one.settings().equals(settings) && !one.remedy().isBlank());
    assertThat(Finding.anyError(findings)).isEqualTo(level == Finding.Level.ERROR);
  }

  @Test
  void theFactoryDefaultsOnlyGetNotesOnTheFuseAndTheCold() throws Exception {
    assertThat(checkWith("CELLS=3"))
        .allMatch(finding -> finding.level() == Finding.Level.NOTE)
        .extracting(Finding::settings)
        .containsExactly(List.of("OVLO"), List.of("CUT"));
  }

  @ParameterizedTest
  @CsvSource({"0x7F, 0xEF", "0xF7, 0xEF", "0x1F, 0xC7"})
  void aWrongMaskIsToldTheOneThatWasMeant(String mask, String meant) throws Exception {
    assertThat(checkWith("CELLS=" + mask)).anyMatch(finding -> finding.remedy().contains(meant));
  }
}
