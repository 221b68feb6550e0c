package org.cellbench.bridge.ftdi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.bridge.BusAssertions.assertFails;

import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibusbLoadingTest {
  private int listings;

  private FtdiType type(boolean windows) {
    return new FtdiType(
        (channel, mayOpen) -> List.of(),
        (channel, mayOpen) -> {
          listings++;
          return List.of();
        },
        windows);
  }

  @Test
  void windowsTurnsToLibusbOnlyWhenFtdiIsNamed() throws BusException {
    type(true).find();
    assertThat(listings).isZero();
    assertFails(
        BusException.Kind.NO_ADAPTER, () -> type(true).open(Endpoint.parse("ftdi"), Clock.SYSTEM));
    assertThat(listings).isOne();
    type(false).find();
    assertThat(listings).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "linux-x86-64, noexec",
    "linux-aarch64, noexec",
    "darwin-x86-64, temporary folder",
    "darwin-aarch64, x86-64 Java",
    "win32-aarch64, D2XX",
    "linux-riscv64, none for linux-riscv64"
  })
  void theAdviceSuitsTheSystem(String platform, String advice) {
    assertThat(Libusb.adviceOn(platform)).contains(advice).doesNotContain("udev");
  }
}
