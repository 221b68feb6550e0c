package org.cellbench.chip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cellbench.register.Finding;
import org.junit.jupiter.api.Test;

class DevicesTest {
  private static final Finding HOT = Finding.warning("It is hot.", "Cool it.");

  @Test
  void runsOfNumbersAreJoined() {
    assertThat(Devices.title(List.of(3))).isEqualTo("Device 3");
    assertThat(Devices.title(List.of(1, 2, 3, 4, 7, 9, 10))).isEqualTo("Devices 1-4, 7, 9-10");
  }

  @Test
  void aFindingNamesItsDevicesUnlessItIsTrueOfAll() {
    assertThat(Devices.findings(List.of(List.of(HOT), List.of(HOT)))).containsExactly(HOT);
    assertThat(Devices.findings(List.of(List.of(HOT), List.of(), List.of(HOT))))
        .extracting(Finding::problem)
        .containsExactly("Devices 1, 3: It is hot.");
  }
}
