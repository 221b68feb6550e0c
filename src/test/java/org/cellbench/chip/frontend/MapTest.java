package org.cellbench.chip.frontend;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.Transfer;
import org.cellbench.chip.AdcChoice;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileEdits;
import org.cellbench.profile.format.Format;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.register.Register;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The declared fields against Tables 1 to 10 of the ISL9216 datasheet and the ISL94208 note. */
class MapTest {
  private static final List<Chip> BOTH = List.of(FrontEnd.isl94208(), FrontEnd.isl9216());

  @ParameterizedTest
  @CsvSource({
    "both, 0x01, - - XOT IOT LDFAIL DSC DOC COC",
    "both, 0x03, UFLG1 UFLG0 - - AO AO AO AO",
    "both, 0x04, SLEEP LDMONEN - - - - CFET DFET",
    "both, 0x05, DENOCD OCDV OCDV DENSCD SCDV SCDV OCDT OCDT",
    "both, 0x06, DENOCC OCCV OCCV SCLONG CTDIV DTDIV OCCT OCCT",
    "both, 0x07, ATMPOFF DIS3 TMP3ON DISXTSD DISITSD POR DISWKUP WKPOL",
    "both, 0x08, FSETEN CHSETEN DISSETEN UFLG3 UFLG2 - - -",
    "isl94208, 0x00, - - PRESENT WKUP - - - -",
    "isl94208, 0x02, - CB6ON CB5ON CB4ON CB3ON CB2ON CB1ON -",
    "isl9216, 0x00, CU_CL CU_CL - WKUP - - - -",
    "isl9216, 0x02, - WKUPR CB5ON CB4ON CB3ON CB2ON CB1ON -",
    "isl9216, 0x11, - - - U_IOT - - - -",
    "isl9216, 0x12, U_CB7ON U_CB6ON U_CB5ON U_CB4ON U_CB3ON U_CB2ON U_CB1ON -",
    "isl9216, 0x14, U_SLEEP - - - - - - -",
    "isl9216, 0x17, - U_DIS3 - - U_DISITSD U_POR U_DISWKUP U_WKPOL",
    "isl9216, 0x18, U_FSETEN - - U_UFLG3 U_UFLG2 - - -"
  })
  void everyBitIsWhereTheDatasheetHasIt(String id, int address, String bits) throws InputException {
    for (Chip chip : id.equals("both") ? BOTH : List.of(Chips.named(id))) {
      Register register = chip.map().register(address);
      assertThat(
              IntStream.range(0, 8)
                  .mapToObj(i -> register.fieldAt(7 - i).map(Field::name).orElse("-"))
                  .collect(joining(" ")))
          .isEqualTo(bits);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0x00, 0x00, 100, 160, 200, 100, 80, ''",
    "0x04, 0x4C, 100, 2.5, 350, 140, 2.5, DTDIV CTDIV",
    "0x28, 0x60, 120, 160, 650, 160, 80, ''",
    "0x6C, 0x00, 160, 160, 1200, 100, 80, ''",
    "0x4A, 0x26, 140, 10, 650, 120, 320, DTDIV",
    "0x23, 0x49, 120, 1280, 200, 140, 5, CTDIV",
    "0x01, 0x0E, 100, 5, 200, 100, 10, DTDIV CTDIV",
    "0x81, 0x11, 100, 320, 200, 100, 160, DENOCD SCLONG",
    "0x12, 0x83, 100, 640, 200, 100, 640, DENSCD DENOCC",
    "0xFF, 0xFF, 160, 20, 1200, 160, 20, DTDIV CTDIV SCLONG DENOCD DENSCD DENOCC"
  })
  void valuesBecomeBytesAndBack(
      int reg5,
      int reg6,
      String ocdv,
      String ocdt,
      String scdv,
      String occv,
      String occt,
      String flags)
      throws InputException {
    Map<String, String> values = new LinkedHashMap<>();
    Arrays.stream(flags.split(" "))
        .filter(flag -> !flag.isEmpty())
        .forEach(flag -> values.put(flag, "true"));
    values.putAll(
        Map.of(
            "OCDV",
            ocdv + " mV",
            "OCDT",
            ocdt + " ms",
            "SCDV",
            scdv + " mV",
            "OCCV",
            occv + " mV",
            "OCCT",
            occt + " ms"));
    for (Chip chip : BOTH) {
      Profile profile = Profile.factory(chip);
      for (Map.Entry<String, String> value : values.entrySet()) {
        profile =
            ProfileEdits.set(profile, chip.map().setting(value.getKey()), value.getValue())
                .profile();
      }
      assertThat(profile.image().bytes(5, 7)).containsExactly(reg5, reg6);
      for (Map.Entry<String, String> value : values.entrySet()) {
        assertThat(chip.map().setting(value.getKey()).text(profile.context()))
            .isEqualTo(value.getValue());
      }
    }
  }

  @Test
  void theChargePathCanHaveItsOwnShunt() {
    Chip chip = BOTH.get(0);
    Board board =
        chip.assumedBoard().withShunt(0.002).with(HostValues.CHARGE_SHUNT, OptionalDouble.of(0.1));
    Context pack = new Context(board, Image.zeros(8).with(5, 0x04).with(6, 0x4C));
    assertThat(
            Stream.of(Settings.OCDV, Settings.SCDV, Settings.OCCV).map(field -> field.text(pack)))
        .containsExactly("50 A", "175 A", "1.4 A");
  }

  @Test
  void aDelayOfTheOtherRangeNamesItsDivider() {
    assertThatThrownBy(() -> Settings.OCDT.encode("5 ms", Profile.factory(BOTH.get(0)).context()))
        .hasMessageContaining("160 ms to 1280 ms while DTDIV is false");
  }

  @Test
  void anyImageSurvivesAProfile() throws InputException {
    Random random = new Random(6);
    for (Chip chip : BOTH) {
      for (int i = 0; i < 40; i++) {
        byte[] bytes = new byte[chip.map().settingsSize()];
        random.nextBytes(bytes);
        Profile profile = Profile.of(chip, chip.assumedBoard().withShunt(0.003), Image.of(bytes));
        Image read = ProfileFiles.parse(Format.JSON.write(profile), chip).profile().image();
        // POR is an action and no setting.
        assertThat(read.bytes(5, 8)).containsExactly(bytes[5], bytes[6], bytes[7] & ~0x04);
      }
    }
  }

  @Test
  void theStartingPointsPassTheirChecks() throws InputException {
    for (Chip chip : BOTH) {
      for (String name : chip.startingPoints()) {
        assertThat(ProfileFiles.shipped(chip, name).check())
            .as(name)
            .allMatch(finding -> finding.level() == Finding.Level.NOTE);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "DIS3, ERROR",
    "DISWKUP, ERROR",
    "U_DIS3, ERROR",
    "U_DISWKUP, ERROR",
    "DENSCD, ERROR",
    "DENOCD, WARNING",
    "DENOCC, WARNING",
    "DISXTSD, WARNING",
    "DISITSD, WARNING",
    "ATMPOFF, WARNING"
  })
  void aDangerousBitIsFound(String name, Finding.Level level) throws InputException {
    Chip chip = BOTH.get(1);
    Profile profile =
        ProfileEdits.set(Profile.factory(chip), chip.map().setting(name), "true").profile();
    assertThat(profile.check())
        .filteredOn(finding -> finding.settings().contains(name))
        .extracting(Finding::level)
        .containsExactly(level);
  }

  @Test
  void theTraceNamesWhatItCanAndSurvivesTheRest() {
    Function<Transfer, String> decoder = BOTH.get(1).newDecoder();
    assertThat(decoder.apply(transfer(0x29, new byte[] {3, 7}, new byte[0])))
        .endsWith("U_AO=7 (cell input 12)");
    assertThat(decoder.apply(transfer(0x28, new byte[] {1}, new byte[] {4})))
        .contains("DSC=1 DOC=0");
    assertThat(decoder.apply(transfer(0x48, new byte[] {0}, new byte[] {0x41, (byte) 0xA0})))
        .isEqualTo("ADS1115: AO 2.1000 V");
    Random random = new Random(7);
    for (int i = 0; i < 500; i++) {
      byte[] tx = new byte[random.nextInt(4)];
      byte[] rx = new byte[random.nextInt(12)];
      random.nextBytes(tx);
      random.nextBytes(rx);
      if (tx.length > 0 && random.nextBoolean()) {
        tx[0] &= 0x0F;
      }
      assertThat(decoder.apply(transfer(List.of(0x28, 0x29, 0x48).get(i % 3), tx, rx)))
          .isNotBlank();
    }
  }

  private static Transfer transfer(int address, byte[] tx, byte[] rx) {
    return new Transfer(0, "i2c", OptionalInt.of(address), tx, rx, Optional.empty());
  }

  @Test
  void choosingAnAdcKeepsTheAdaptersOtherOptions() {
    assertThat(AdcChoices.of(Endpoint.parse("sc18im:COM3?baud=9600")))
        .extracting(AdcChoice::uri, AdcChoice::chosen)
        .containsExactly(
            tuple("sc18im:COM3?baud=9600&adc=ads1115", false),
            tuple("sc18im:COM3?baud=9600&adc=none", true));
    assertThat(AdcChoices.of(Endpoint.parse("mcp2221?adc=mcp2221&adc-input=3")))
        .extracting(AdcChoice::uri)
        .startsWith("mcp2221?adc=ads1115", "mcp2221?adc=mcp2221&adc-input=3&vref=4096");
  }
}
