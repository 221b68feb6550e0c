package org.cellbench.service.programming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.service.programming.Programming.OLD;

import java.nio.file.Path;
import java.time.Duration;
import org.cellbench.bridge.linux.EmulatedKernel;
import org.cellbench.bus.BusException;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.registers.WriteReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Behind Linux's hid_mcp2221, which one refused write-then-read jams until it is replugged. */
class KernelDriverTest {
  private static final String NEW = OLD.replace("2A 1E D4 0D", "FF 1D 7F 0D");

  @TempDir Path home;

  private Programming bench(String options) {
    Programming bench = new Programming(home, options);
    bench.fixture.reachThrough(EmulatedKernel::mcp2221Rig);
    return bench;
  }

  @Test
  void aChipAtTheSecondAddressIsFound() throws Exception {
    try (Connection connection = bench("address=0x29").fixture.connect()) {
      assertThat(connection.description()).contains("0x29");
    }
  }

  @Test
  void aSlowEepromCycleIsWaitedOut() throws Exception {
    Programming bench = bench("volts=3.8");
    long[] busyUntil = {0};
    bench.fixture.hook =
        write -> {
          long now = bench.fixture.clock.nanos();
          if (busyUntil[0] != 0 && now - busyUntil[0] < 0) {
            throw BusException.addressNack(0x28);
          }
          if (write.length == 2 && write[0] == 3) {
            busyUntil[0] = now + Duration.ofMillis(45).toNanos();
          }
        };
    assertThat(bench.program(NEW).outcome()).isEqualTo(WriteReport.Outcome.DONE);
    assertThat(busyUntil[0]).isNotZero();
    bench.assertHolds(NEW, "after a slow cycle");
  }
}
