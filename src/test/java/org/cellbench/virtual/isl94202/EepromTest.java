package org.cellbench.virtual.isl94202;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cellbench.virtual.isl94202.Rig.hex;

import java.util.Arrays;
import org.cellbench.bus.BusException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EepromTest {
  private static final byte[] TABLE_2 =
      hex(
          "2A1ED40DFF18FF097F0E0006FF0DAA07010801081402A044A044C860550A700D1000AB0102080208"
              + "F20B930AB6043E05B6043E05F20B930AB6043E05F20B930A64061006AA060FFCFF830040");

  private final Rig rig = new Rig();

  @Test
  void aFactoryChipHoldsTheDefaultsOfTable2() throws BusException {
    Rig factory = new Rig("eeprom=factory");
    assertThat(factory.chip.eeprom()).hasSize(0x58).startsWith(TABLE_2);
    assertThat(factory.read(0, 0x4C)).isEqualTo(TABLE_2);
  }

  @Test
  void aPageWrittenByTheBookReachesTheRegistersOnlyAtPowerOn() throws BusException {
    rig.program(0x00, 0x2A, 0x1C, 0x7F, 0x0B);
    assertThat(rig.readPage(0x00)).isEqualTo(hex("2A1C7F0B"));
    assertThat(rig.chip.pageCommits()).isOne();
    assertThat(rig.read(0x00, 4)).isEqualTo(hex("2A1ED40D"));
    rig.chip.powerCycle();
    assertThat(rig.read(0x00, 4)).isEqualTo(hex("2A1C7F0B"));
  }

  @Test
  void theFirstReadOfAPageIsStale() throws BusException {
    rig.readPage(0x00);
    rig.write(0x89, 1);
    assertThat(rig.read(0x08)).isEqualTo(0x2A);
    assertThat(rig.read(0x08)).isEqualTo(0x7F);
  }

  @Test
  void aPageWhoseFirstByteCameOnceIsLost() throws BusException {
    rig.write(0x89, 1);
    for (int address = 0; address < 4; address++) {
      rig.writeSlowly(address, 0x01);
    }
    assertUntouched();
  }

  @Test
  void aPartialPageIsLost() throws BusException {
    rig.write(0x89, 1);
    for (int address : new int[] {0, 0, 1, 2, 4, 3}) {
      rig.writeSlowly(address, 0x01);
    }
    assertUntouched();
  }

  @ParameterizedTest
  @ValueSource(ints = {0x01, 0x82})
  void aReadWithinAPageLosesIt(int readAddress) throws BusException {
    rig.write(0x89, 1);
    for (int address : new int[] {0, 0, 1, 2}) {
      rig.writeSlowly(address, 0x01);
    }
    rig.read(readAddress);
    rig.writeSlowly(3, 0x01);
    assertUntouched();
  }

  @Test
  void transfersOfSeveralBytesGoWrong() throws BusException {
    rig.write(0x89, 1);
    rig.writeSlowly(0x00, 1);
    rig.write(0x00, 1, 2, 3, 4);
    rig.waitMillis(30);
    assertUntouched();
    rig.read(0x00);
    assertThat(rig.read(0x00, 4)).isNotEqualTo(hex("2A1ED40D"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10_000})
  void theChipIsDeafFor30MillisecondsOfTheClockAfterAWrite(int speed) throws BusException {
    rig.chip.setSpeed(speed);
    rig.write(0x89, 1);
    rig.write(0x00, 0x2A);
    rig.waitMillis(29.999);
    assertThatThrownBy(() -> rig.read(0x80))
        .isInstanceOfSatisfying(
            BusException.class,
            e -> assertThat(e.kind()).isEqualTo(BusException.Kind.ADDRESS_NACK));
    rig.waitMillis(0.001);
    assertThat(rig.read(0x89)).isOne();
  }

  @ParameterizedTest
  @ValueSource(ints = {0x02, 0x04})
  void nothingIsProgrammedInDozeOrSleep(int forcedMode) throws BusException {
    rig.write(0x88, forcedMode);
    rig.program(0x00, 1, 2, 3, 4);
    assertUntouched();
  }

  @Test
  void afterTheWatchdogWritesReachTheRegistersInstead() throws BusException {
    rig.write(0x89, 1);
    rig.waitSeconds(31.1);
    assertThat(rig.fets()).isEqualTo("CD");
    for (int address : new int[] {0, 0, 1, 2, 3}) {
      rig.writeSlowly(address, 0x0D);
    }
    assertUntouched();
    assertThat(rig.read(0x89)).isZero();
    assertThat(rig.read(0x00, 4)).isEqualTo(hex("0D0D0D0D"));
  }

  @Test
  void theUserEepromHasNoRegistersBehindIt() throws BusException {
    rig.program(0x54, 1, 2, 3, 4);
    rig.chip.powerCycle();
    rig.write(0x54, 9);
    assertThat(rig.read(0x54, 4)).containsOnly(0);
    assertThat(rig.readPage(0x54)).isEqualTo(hex("01020304"));
  }

  @Test
  void aOneBitErrorIsCorrectedAndFlaggedUntilTheNextGoodRead() throws BusException {
    rig.chip.inject("eeprom-one-bit", true);
    assertThat(rig.readPage(0x04)).isEqualTo(hex("FF18FF09"));
    assertThat(rig.flags()).containsExactly("ECC_USED");
    rig.readPage(0x08);
    assertThat(rig.flags()).isEmpty();
  }

  @Test
  void aTwoBitErrorReadsWrongUntilItsPageIsWritten() throws BusException {
    rig.chip.inject("eeprom-two-bit", true);
    assertThat(rig.readPage(0x0C)).isNotEqualTo(hex("FF0DAA07"));
    assertThat(rig.flags()).containsExactly("ECC_FAIL");
    rig.program(0x0C, 0xFF, 0x0D, 0xAA, 0x07);
    assertThat(rig.readPage(0x0C)).isEqualTo(hex("FF0DAA07"));
    assertThat(rig.flags()).isEmpty();
    assertThat(rig.chip.injected()).isEmpty();
  }

  @Test
  void aTwoBitErrorHoldsUpPowerOn() throws BusException {
    rig.chip.inject("eeprom-two-bit", true);
    rig.write(0x0C, 0x55);
    rig.chip.powerCycle();
    rig.waitSeconds(10);
    assertThat(rig.read(0x0C)).isEqualTo(0x55);
    assertThat(rig.fets()).isEmpty();
    rig.program(0x0C, 0xFF, 0x0D, 0xAA, 0x07);
    rig.waitSeconds(4);
    assertThat(rig.read(0x0C)).isEqualTo(0xFF);
    assertThat(rig.fets()).isEqualTo("CD");
  }

  @Test
  void aWornByteKeepsItsValue() throws BusException {
    rig.chip.inject("worn-eeprom", true);
    rig.program(0x00, 1, 2, 3, 4);
    assertThat(rig.readPage(0x00)).isEqualTo(hex("0102D404"));
  }

  private void assertUntouched() {
    assertThat(rig.chip.pageCommits()).isZero();
    assertThat(rig.chip.eeprom()).startsWith(Arrays.copyOf(TABLE_2, 0x49));
  }
}
