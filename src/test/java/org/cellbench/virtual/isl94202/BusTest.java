package org.cellbench.virtual.isl94202;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cellbench.virtual.isl94202.Rig.hex;

import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BusTest {
  private final Rig rig = new Rig();

  static void assertFails(Kind kind, ThrowingCallable transfer) {
    assertThatThrownBy(transfer)
        .isInstanceOfSatisfying(BusException.class, e -> assertThat(e.kind()).isEqualTo(kind));
  }

  @Test
  void onlyItsOwnAddressIsAcknowledged() throws BusException {
    Rig high = new Rig("address=0x29");
    assertThat(high.chip.i2c().transfer(0x29, new byte[0], 0)).isEmpty();
    assertFails(Kind.ADDRESS_NACK, () -> high.read(0x80));
    assertFails(Kind.ADDRESS_NACK, () -> rig.chip.i2c().transfer(0x29, new byte[0], 0));
  }

  @Test
  void writesWrapWithinAPageAndReadsRunOn() throws BusException {
    rig.write(0x1E, 1, 2, 3, 4);
    assertThat(rig.read(0x1C, 5)).isEqualTo(hex("03 04 01 02 10"));
    assertThat(rig.chip.i2c().transfer(0x28, new byte[0], 2)).isEqualTo(hex("00 AB"));
    assertThat(rig.read(0xFF, 2)).isEqualTo(hex("00 2A"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0x4C, 0x4F, 0x58, 0x7F, 0xAC, 0xFF})
  void reservedAndCalibrationAddressesRefuseWrites(int address) throws BusException {
    assertFails(Kind.DATA_NACK, () -> rig.write(address, 1));
    rig.write(0x89, 1);
    assertFails(Kind.DATA_NACK, () -> rig.write(address, 1));
    assertThat(rig.chip.forbiddenWrites()).isEqualTo(2);
  }

  @Test
  void statusAndDataAreReadOnlyAndInReachWhateverEeenIs() throws BusException {
    byte[] before = rig.read(0x80, 44);
    rig.write(0x80, 0xFF);
    rig.write(0x90, 0x00);
    rig.write(0x89, 1);
    before[9] = 1;
    assertThat(rig.read(0x80, 44)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 60, 10_000})
  void aboutOneReadIn23IsTornAtAnySpeedAndARetryIsWhole(int speed) throws BusException {
    Rig busy = new Rig("load=0.2&speed=" + speed);
    int torn = 0;
    for (int poll = 0; poll < 1280; poll++) {
      busy.waitMillis(0.1);
      byte[] data = busy.read(0x80, 44);
      boolean scanning = (data[2] & 0x40) == 0;
      boolean whole = true;
      for (int input = 0; input < 8; input++) {
        whole &= data[0x11 + 2 * input] == 0x0A || data[0x11 + 2 * input] == 0x0B;
      }
      assertThat(whole).isNotEqualTo(scanning);
      torn += scanning ? 1 : 0;
    }
    // Three scans of 1.3 ms and one of 1.7 ms in 128 ms.
    assertThat(torn).isEqualTo(56);
    busy.waitMillis(31);
    assertThat(busy.read(0x82) & 0x40).isZero();
    busy.waitMillis(2);
    assertThat(busy.read(0x82) & 0x40).isNotZero();
  }

  @Test
  void aNoisyBusRepeatsBytesTheSameWayEveryRun() throws BusException {
    List<Integer> wrong = wrongBytes();
    assertThat(wrong).hasSizeBetween(5, 40).isEqualTo(wrongBytes());
  }

  private static List<Integer> wrongBytes() throws BusException {
    Rig noisy = new Rig("fault=noisy-bus");
    byte[] truth = noisy.chip.registers();
    List<Integer> wrong = new ArrayList<>();
    for (int pass = 0; pass < 100; pass++) {
      byte[] settings = noisy.read(0, 76);
      for (int at = 1; at < 76; at++) {
        if (settings[at] != truth[at]) {
          assertThat(settings[at]).isEqualTo(settings[at - 1]);
          wrong.add(pass * 76 + at);
        }
      }
    }
    return wrong;
  }

  @Test
  void anUnpluggedAdapterPassesNothing() throws BusException {
    rig.chip.inject("unplugged", true);
    assertFails(Kind.UNPLUGGED, () -> rig.write(0x00, 0x55));
    rig.chip.inject("unplugged", false);
    assertThat(rig.read(0x00)).isEqualTo(0x2A);
  }
}
