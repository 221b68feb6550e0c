package org.cellbench.service.programming;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalInt;
import org.cellbench.Samples;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.registers.RegisterWriter;
import org.cellbench.service.registers.Waiver;
import org.cellbench.service.registers.WriteReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WaiverTest {
  @TempDir Path home;

  /** OVR at 0xED4 is above OV, an error by itself. OVLO is 4.35 V. */
  private static final String OUT_OF_ORDER = Programming.OLD.replace("D4 0D", "D4 0E");

  @Test
  void overridingOneErrorDoesNotOverrideOneThatWasNeverShown() throws Exception {
    Programming bench = new Programming(home, "volts=4.0");
    // OVLO at 0xD7F is 4.05 V.
    Profile profile = Programming.profile(OUT_OF_ORDER.replace("7F 0E", "7F 0D"));
    try (Connection connection = bench.fixture.connect()) {
      Programmer programmer = new Programmer(connection);
      Plan plan = programmer.plan(profile, Progress.NONE);
      Waiver shown = Waiver.NONE.and(plan.findings());
      bench.chip.pack().setRestingVolts(0, 4.1);
      bench.fixture.clock.sleep(Duration.ofSeconds(2));

      assertThat(programmer.run(plan, shown, Progress.NONE).outcome())
          .isEqualTo(WriteReport.Outcome.REFUSED);
      assertThat(
              RegisterWriter.write(connection, profile, OptionalInt.empty(), shown, Progress.NONE)
                  .outcome())
          .isEqualTo(WriteReport.Outcome.REFUSED);
    }
    bench.assertHolds(Programming.OLD, "");
  }

  @Test
  void anErrorThatWasShownStaysOverriddenWhileItsReadingMoves() throws Exception {
    Programming bench = new Programming(home);
    Profile threeCells = Programming.profile(Samples.FACTORY);
    try (Connection connection = bench.fixture.connect()) {
      WriteReport refused =
          RegisterWriter.write(
              connection, threeCells, OptionalInt.empty(), Waiver.NONE, Progress.NONE);
      bench.chip.pack().setRestingVolts(0, 4.0);
      bench.fixture.clock.sleep(Duration.ofSeconds(1));

      WriteReport report =
          RegisterWriter.write(
              connection,
              threeCells,
              OptionalInt.empty(),
              Waiver.NONE.and(refused.findings()),
              Progress.NONE);

      assertThat(refused.outcome()).isEqualTo(WriteReport.Outcome.REFUSED);
      assertThat(report.outcome()).isEqualTo(WriteReport.Outcome.DONE);
    }
  }
}
