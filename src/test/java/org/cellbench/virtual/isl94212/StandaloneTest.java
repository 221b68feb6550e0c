package org.cellbench.virtual.isl94212;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.cellbench.bus.BusException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One device on its SPI port, with the datasheet's worked examples. */
class StandaloneTest {
  private final Rig rig = new Rig("devices=1&volts=3.5999");

  private int register(int page, int address) {
    return rig.chip.register(0, page, address);
  }

  private void scan() throws BusException {
    rig.exchange("30 40");
    rig.passMillis(1);
  }

  @ParameterizedTest
  @CsvSource({
    "0x03, 0x0160",
    "0x04, 0",
    "0x05, 0",
    "0x10, 0x1FFF",
    "0x11, 0",
    "0x12, 0",
    "0x13, 0",
    "0x15, 0x007F",
    "0x19, 0",
    "0x1D, 0x2100"
  })
  void startsWithItsDefaults(int address, int value) {
    assertThat(register(2, address)).isEqualTo(value);
  }

  @Test
  void eachReplyRidesOnTheNextCommand() throws BusException {
    rig.chip.pack().setRestingVolts(1, 0x1700 * 5.0 / 8192);
    rig.exchange("30 40");
    assertThat(rig.exchange("11 C0 00 00")).as("before the scan ends").isEqualTo("00 00 00 00");
    rig.passMillis(1);
    assertThat(rig.exchange("11 C0 00 00")).isEqualTo("00 00 17 0A");
    assertThat(rig.exchange("10 40 10 80 A4 50 00")).startsWith("00 00 17 0A 17 00");
    assertThat(register(2, 0x11)).isEqualTo(0x1000);
  }

  @Test
  void aLongPauseAbandonsAFrame() throws BusException {
    rig.exchange("A4 8F");
    rig.passMillis(1);
    rig.exchange("FF");
    assertThat(register(2, 0x12)).isZero();
  }

  @Test
  void theFilterNeedsEightBadScansInARow() throws BusException {
    rig.exchange("A4 17 00");
    for (int i = 0; i < 7; i++) {
      scan();
    }
    assertThat(register(2, 0x04)).isZero();
    scan();
    assertThat(List.of(register(2, 0x04), register(2, 0x00))).containsExactly(0x0020, 0x0FFF);
  }

  @Test
  void aBalancedCellReadsLowAndItsNeighbourClips() throws BusException {
    rig.exchange("A4 C0 01 A5 04 51 34 00");
    rig.passMillis(5);
    scan();
    assertThat(register(2, 0x3B)).isEqualTo(0x0451);
    assertThat(register(1, 1)).isCloseTo(82, within(3));
    assertThat(List.of(register(1, 2), register(1, 10))).containsOnly(0x1FFF);
  }

  @Test
  void aTimedRunEndsAfterAMinuteAndStartsOverIfInhibited() throws BusException {
    rig.exchange("A4 C0 02 A5 00 82 A5 41 FF 34 00");
    rig.passMillis(50_000);
    rig.exchange("34 40 34 00");
    rig.passMillis(59_900);
    assertThat(register(2, 0x3B)).isEqualTo(0x0082);
    rig.passMillis(200);
    assertThat(List.of(register(2, 0x3B), register(2, 0x13), register(2, 0x19)))
        .containsExactly(0, 0x0002, 0x0008);
  }

  /** Cell 1 of Table 55: 0x406A takes three turns at 3.6 V, with 20 s on and 8 s of rest. */
  @Test
  void autoBalancingCountsItsValueDown() throws BusException {
    rig.exchange("A8 00 6A A8 40 01 A6 40 80 A5 40 FF A4 C0 33 A5 02 49 34 00");
    rig.passMillis(21_000);
    assertThat(register(2, 0x20)).isCloseTo(0x406A - 0x170A, within(30));
    assertThat(register(2, 0x3B)).as("resting").isZero();
    rig.passMillis(54_000);
    assertThat(register(2, 0x3B)).isOne();
    rig.passMillis(1100);
    assertThat(register(2, 0x13) & 0x200).isZero();
  }

  @Test
  void aChangeSinceTheChecksumRaisesPar() throws BusException {
    rig.exchange("34 C0 35 00");
    assertThat(register(2, 0x04)).isZero();
    rig.exchange("A4 8F FF 35 00");
    assertThat(register(2, 0x04)).isEqualTo(0x0400);
  }
}
