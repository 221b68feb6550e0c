package org.cellbench.chip.max17843;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cellbench.profile.Profile;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.register.Register;
import org.cellbench.register.RegisterMap;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  private static final RegisterMap MAP = Stack.CHIP.map();

  private static int word(Context settings, String address) {
    return MAP.register(2 * Integer.parseInt(address, 16)).valueIn(settings.image());
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/max17843/registers.csv")
  void theMapHasEachRegisterOfTheDatasheet(
      String address, String name, String atReset, String writable) {
    Register register = MAP.register(2 * Integer.parseInt(address, 16));

    assertThat(Address.name(register.address() / 2)).isEqualTo(name);
    assertThat(
            register.fields().stream()
                .mapToInt(field -> field.defaultCode() << field.lowBit())
                .sum())
        .isEqualTo(Integer.parseInt(atReset, 16));
    assertThat(register.fields().stream().mapToInt(Field::bits).sum())
        .as("no overlap")
        .isEqualTo(
            Integer.bitCount(
                register.fields().stream().mapToInt(register::maskOf).reduce(0, (a, b) -> a | b)));
    // Strobes do not hold a value; a spare bit and the mirrors are not offered.
    int differences =
        Map.of("DEVCFG1", 0x0003, "SCANCTRL", 0x0001, "DEVCFG2", 0x0200, "BALDIAGCFG", 0x3FFF)
            .getOrDefault(name, 0);
    assertThat(register.maskOf(Field.Role.SETTING) | register.maskOf(Field.Role.CONTROL))
        .isEqualTo(Integer.parseInt(writable, 16) ^ differences);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "OVTHSET=4.2 V | 42 | D70C",
        "OVTHCLR=4100mV | 40 | D1EC",
        "UVTHCLR=3 V | 44 | 9998",
        "UVTHSET=2.5 V | 46 | 8000",
        "MSMTCH=0.1 V | 48 | 0520",
        "OVTHSET=5 V | 42 | FFFC",
        "POLARITY=bipolar;UVTHSET=0.05 V | 46 | 8290",
        "POLARITY=bipolar;OVTHSET=0.5 V | 42 | 9998",
        "POLARITY=bipolar;MSMTCH=0.1 V | 48 | 0520",
        "AINOT=56.786 C | 49 | 4000",
        "AINUT=-1.199 C | 4A | C000",
        "AINOT=99.046 C | 49 | 1800",
        "AINTIME=384 us;THRMMODE=on | 19 | 033F",
        "CELLRECOVERY=192 us | 0C | 0001",
        "CELLRECOVERY=24.576 ms | 0C | 00FF",
        "OVSAMPL=16;SCANMODE=top-down | 13 | 0034",
        "ADCSELECT=adc2;FC=1/8 | 10 | 4000",
        "OVALRTEN=1-3, 12;AINOVALRTEN=2 | 14 | 2807",
        "cells=7 | 1E | 0007",
        "TOPCELL=10.0 | 1E | 000A"
      })
  void aValueBecomesTheDatasheetsWord(String changes, String address, String word)
      throws InputException {
    assertThat(word(Stack.settings(changes.split(";")), address))
        .isEqualTo(Integer.parseInt(word, 16));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "OVTHSET=5.001 V | 0 V to 5 V",
        "UVTHSET=-1 mV | 0 V to 5 V",
        "OVTHSET=4.2 | no unit",
        "TOPCELL=0 | 1, 2",
        "TOPCELL=13 | 11, 12",
        "OVSAMPL=2 | 1, 4, 8",
        "AINTIME=5 us | 6 us to 384 us",
        "OVALRTEN=0-3 | 1 to 12",
        "OVALRTEN=5-2 | 1 to 12",
        "OVALRTEN=1, | 1 to 12",
        "AINOT=200 C | °C to"
      })
  void aValueOutOfRangeIsRefusedWithTheRange(String change, String range) {
    assertThatThrownBy(() -> Stack.settings(change))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(range);
  }

  @Property(tries = 150, seed = "17843")
  void everyCodeReadsBackFromItsText(@ForAll long seed) throws InputException {
    byte[] bytes = new byte[MAP.size()];
    new Random(seed).nextBytes(bytes);
    Context context = new Context(Stack.BOARD, Image.of(bytes));
    for (Field field : MAP.fields()) {
      assertThat(field.encode(field.text(context), context).code())
          .as(field.name())
          .isEqualTo(context.image().get(field));
    }
    assertThat(Stack.CHIP.check(context)).allMatch(finding -> !finding.remedy().isBlank());
  }

  @Test
  void resultsConvertAsTheDatasheetSays() {
    assertThat(Scales.cellVolts(0xB850 >> 2, false)).isCloseTo(3.599854, within(1e-6));
    assertThat(Scales.cellVolts(0x8A3C >> 2, true)).isCloseTo(0.19989, within(1e-6));
    assertThat(Scales.BLOCK.volts(0xB850 >> 2)).isCloseTo(43.198242, within(1e-6));
    assertThat(Scales.TOTAL.volts(0xBFF4)).isCloseTo(59.985352, within(1e-6));
    assertThat(Scales.dieCelsius(0x79F4 >> 2)).isCloseTo(84.982822, within(1e-3));
    assertThat(Scales.supplyOnSecondAdc(0xE4E0 >> 2)).isCloseTo(3.3, within(0.00031));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "OVTHSET=4.2 V | ERROR | OVTHCLR (off) lies above OVTHSET",
        "UVTHSET=3 V;UVTHCLR=2.9 V | ERROR | UVTHSET (3.000 V) lies above UVTHCLR",
        "OVTHSET=3 V;OVTHCLR=2.9 V;UVTHSET=3.1 V;UVTHCLR=3.2 V | ERROR | lies above OVTHCLR",
        "TOPCELL=0x0 | ERROR | not a number of cells",
        "AINOT=0 C;AINUT=45 C | ERROR | no hotter than",
        "THRMMODE=off;AINUVALRTEN=1 | ERROR | no supply",
        "RDFILT=true | ERROR | never change",
        "OVTHSET=4.2 V;OVALRTEN=1-10 | WARNING | leaves out cells 11-12",
        "AINOT=60 C | WARNING | does nothing with AINUVALRTEN",
        "TOPCELL=3;UVTHSET=2.6 V | WARNING | less than the 9 V",
        "OVTHSET=4.9 V | WARNING | not specified",
        "POLARITY=bipolar | WARNING | above 2.5 V",
        "CELLRECOVERY=2 ms | WARNING | give up on it after 1.10 ms"
      })
  void theCheckFinds(String changes, Finding.Level level, String problem) throws InputException {
    assertThat(Stack.CHIP.check(Stack.settings(changes.split(";"))))
        .anyMatch(finding -> finding.level() == level && finding.problem().contains(problem));
  }

  @ParameterizedTest
  @CsvSource({"lifepo4-12s, lifepo4", "nmc-12s, nmc"})
  void aShippedProfileIsCleanAndRaisesNoAlertOnItsPack(String name, String chemistry)
      throws Exception {
    Context settings = ProfileFiles.shipped(Stack.CHIP, "max17843-" + name + ".json").context();
    Stack stack = Stack.connected("devices=1&chemistry=" + chemistry);

    assertThat(Stack.CHIP.check(settings)).isEmpty();
    assertThat(
            stack.driver.write(
                List.of(settings.image()),
                settings.board(),
                now -> Stack.CHIP.checkAgainstPack(settings, now, 0).isEmpty()))
        .isTrue();
    assertThat(stack.poll().devices().get(0).faults()).isEmpty();
  }

  @Test
  void theFactoryProfileIsWhatADeviceWakesWith() throws Exception {
    Profile factory = ProfileFiles.shipped(Stack.CHIP, "max17843-factory.json");

    assertThat(
            MAP.differing(factory.context().image(), Stack.connected("devices=1").read().first()))
        .isEmpty();
    assertThat(Stack.CHIP.startingPoints())
        .hasSize(3)
        .allMatch(name -> Files.exists(Path.of("profiles", name)));
  }
}
