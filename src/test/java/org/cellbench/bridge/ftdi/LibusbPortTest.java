package org.cellbench.bridge.ftdi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibusbPortTest {
  @EnabledOnOs(OS.LINUX)
  @ParameterizedTest
  @ValueSource(ints = {0x6010, 0x6011, 0x6014, 0x6048})
  void deniedAccessGivesTheRuleThatWeShip(int product) throws IOException {
    BusException failure = LibusbPort.whyNotOpened(-3, product);
    assertThat(failure.kind()).isEqualTo(Kind.NO_PERMISSION);
    assertThat(Files.readAllLines(Path.of("installer/udev/70-cellbench.rules")))
        .filteredOn(line -> line.contains(Integer.toHexString(product)))
        .singleElement()
        .satisfies(rule -> assertThat(failure.nextStep()).contains(rule));
  }

  @Test
  void tellsBusyFromGone() {
    assertThat(LibusbPort.whyNotOpened(-6, 0x6014).kind()).isEqualTo(Kind.HELD);
    assertThat(LibusbPort.whyNotOpened(-12, 0x6014).nextStep()).contains("D2XX");
    assertThat(LibusbPort.whyNotOpened(-4, 0x6014).kind()).isEqualTo(Kind.UNPLUGGED);
  }
}
