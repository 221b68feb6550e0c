package org.cellbench.chip.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.cellbench.service.registers.RegisterEdits;
import org.cellbench.service.registers.Waiver;
import org.junit.jupiter.api.Test;

class RegisterEditsTest extends BenchFixture {
  /** A trip clears both FET bits of register 4, and only the host sets them again. */
  @Test
  void anEditOfAnotherBitDoesNotTurnOnAFetThatHasJustTripped() throws Exception {
    open("isl94208");
    control("DFET", "on");
    RegisterEdits loadMonitorOn =
        RegisterEdits.NONE.with(profile.chip().map().register(4), 0x41, connection.readRegisters());
    hook =
        (address, write) -> {
          if (address == 0x48) {
            hook = SOUND;
            chip.pack().setLoadAmps(500);
            clock.sleep(Duration.ofMillis(20));
            assertThat(fets()).isZero();
            chip.pack().setLoadAmps(0);
          }
        };

    loadMonitorOn.write(connection, 0, profile.board(), Waiver.NONE);

    assertThat(fets()).isEqualTo(0x40);
  }
}
