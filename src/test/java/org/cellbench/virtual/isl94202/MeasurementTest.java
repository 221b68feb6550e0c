package org.cellbench.virtual.isl94202;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasurementTest {
  @ParameterizedTest
  @CsvSource({"3, 0x83", "4, 0xC3", "5, 0xC7", "6, 0xE7", "7, 0xEF", "8, 0xFF"})
  void theDefaultPackIsHealthyFromTheFirstTransfer(int cells, int mask) throws BusException {
    Rig rig = new Rig("cells=" + cells);
    assertThat(rig.read(0x80, 10)).isEqualTo(Rig.hex("00004000 00 00 03 00 00 00"));
    assertThat(rig.read(0x49)).isEqualTo(mask);
    for (int input = 0; input < 8; input++) {
      double volts = rig.peekWord(0x90 + 2 * input) * 4.8 / 4095;
      assertThat(volts).isCloseTo((mask >> input & 1) * 3.3, within(0.005));
    }
    assertThat(rig.peekWord(0xA6) * 1.8 * 32 / 4095).isCloseTo(cells * 3.3, within(0.02));
    assertThat(rig.peekWord(0xA8) * 1.8 * 2 / 4095).isCloseTo(2.5, within(0.001));
  }

  @Test
  void cellsLandOnTheirInputsWithExactExtremes() {
    Rig rig = new Rig("cells=4&volts=3.65,2.5,3.85,3.0");
    assertThat(IntStream.range(0, 8).map(input -> rig.peekWord(0x90 + 2 * input)))
        .containsExactly(0xC2A, 0x855, 0, 0, 0, 0, 0xCD5, 0x9FF);
    assertThat(rig.peekWord(0x8A)).isEqualTo(0x855);
    assertThat(rig.peekWord(0x8C)).isEqualTo(0xCD5);
  }

  @Test
  void aFactoryChipSeesOnlyThreeOfEightCells() {
    Rig rig = new Rig("eeprom=factory&volts=3,3,3,4.5,3,3,3,3");
    assertThat(rig.peekWord(0x96)).isZero();
    assertThat(rig.peekWord(0x8C)).isEqualTo(0x9FF);
    assertThat(rig.fets()).isEqualTo("CD");
  }

  // Table 70.
  @ParameterizedTest
  @CsvSource({"-40, 0.7396", "0, 0.6112", "25, 0.4537", "50, 0.2887", "80, 0.1495"})
  void theThermistorsFollowTheDatasheet(int celsius, double pinVolts) {
    Rig rig = new Rig("temperature=" + celsius);
    assertThat(rig.peekWord(0xA2) * 1.8 / 4095 / 2).isCloseTo(pinVolts, within(0.0003));
    assertThat(rig.peekWord(0xA4)).isEqualTo(rig.peekWord(0xA2));
    assertThat(rig.peekWord(0xA0) * 1800.0 / 4095 / 1.8527 - 273.15)
        .isCloseTo(celsius, within(0.2));
  }

  @Test
  void tgainHalvesEveryTemperatureReading() throws BusException {
    Rig rig = new Rig();
    rig.write(0x4A, 0x10);
    rig.waitMillis(128);
    assertThat(rig.peekWord(0xA2) * 1.8 / 4095).isCloseTo(0.4537, within(0.0005));
    assertThat(rig.peekWord(0xA0) * 1.8 / 4095).isCloseTo(0.276, within(0.0005));
  }

  @ParameterizedTest
  @CsvSource({
    "load=10, 0x00, 1138, DCHING",
    "load=10.004, 0x10, 114, DCHING",
    "charger=0.08&shunt=5, 0x20, 455, CHING",
    "charger=0.08&shunt=5, 0x30, 455, CHING",
    "load=10, 0x20, 4095, DCHING"
  })
  void theCurrentHasAGainAndNoSign(String options, int gainBits, int code, String flag)
      throws BusException {
    Rig rig = new Rig(options);
    rig.write(0x85, gainBits);
    rig.waitMillis(32);
    assertThat(rig.peekWord(0x8E)).isCloseTo(code, within(1));
    assertThat(rig.flags()).containsExactly(flag);
  }

  @Test
  void aDirectionNeeds100MicrovoltsFor2Milliseconds() {
    Rig rig = new Rig("load=0.09");
    assertThat(rig.flags()).isEmpty();
    rig.pack.setLoadAmps(0.11);
    rig.waitMillis(1.9);
    assertThat(rig.flags()).isEmpty();
    rig.waitMillis(0.1);
    assertThat(rig.flags()).containsExactly("DCHING");
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "3, 1.2", "9, 0.25", "10, 0.8", "11, 1.25", "12, 0.9074", "14, 0.5524"})
  void theHostCanConvertAnyChannel(int channel, double volts) throws BusException {
    Rig rig = new Rig("volts=3.25&load=5");
    rig.write(0x87, 0x04);
    rig.write(0x85, 0x40 | channel);
    assertThat(rig.peekWord(0xAA) * 1.8 / 8191).isCloseTo(volts, within(0.0005));
    assertThat(rig.read(0x85)).isEqualTo(channel);
  }

  @Test
  void onlyAPoorGroundAddsNoise() {
    Rig rig = new Rig("volts=3.3&fault=poor-ground");
    Set<Integer> first = new HashSet<>();
    Set<Integer> second = new HashSet<>();
    for (int scan = 0; scan < 50; scan++) {
      rig.waitMillis(32);
      first.add(rig.peekWord(0x90));
      second.add(rig.peekWord(0x92));
    }
    assertThat(first).hasSizeGreaterThan(10).allMatch(code -> code < Rig.cellCode(3.23));
    assertThat(second).containsExactly(Rig.cellCode(3.3));
  }
}
